package org.sarseg.process.spec;

/** An output of a process. */
public record Output(String name, String title, String description, Kind kind) {
  /** What a host gets: a {@code Raster}, {@code Regions}, or JSON as a {@code String}. */
  public enum Kind {
    RASTER,
    REGIONS,
    JSON
  }
}
