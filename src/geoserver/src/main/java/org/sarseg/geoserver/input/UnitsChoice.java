package org.sarseg.geoserver.input;

import java.util.List;
import java.util.stream.Stream;

/**
 * The choices of {@code units}, for GeoServer's request builder, which offers a list only for an
 * enum. It sends a constant's name, so the names are the input's values.
 */
public enum UnitsChoice {
  auto,
  intensity,
  amplitude,
  decibel,
  complex;

  /** Tells whether an input's choices are exactly these. */
  public static boolean fits(List<String> choices) {
    return Stream.of(values()).map(Enum::name).toList().equals(choices);
  }
}
