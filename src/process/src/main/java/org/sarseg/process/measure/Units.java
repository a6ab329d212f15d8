package org.sarseg.process.measure;

import java.util.Locale;

/** What a band's values measure. */
enum Units {
  INTENSITY,
  AMPLITUDE,
  DECIBEL,
  COMPLEX;

  /** Returns the name that the input {@code units} and the report use. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
