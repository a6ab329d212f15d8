package org.sarseg.geo.raster;

/** How a band's samples are stored. */
public enum SampleType {
  UINT8,
  INT8,
  UINT16,
  INT16,
  UINT32,
  INT32,
  FLOAT32,
  FLOAT64;

  /** Returns the size of one sample. */
  public int bytes() {
    return switch (this) {
      case UINT8, INT8 -> 1;
      case UINT16, INT16 -> 2;
      case UINT32, INT32, FLOAT32 -> 4;
      case FLOAT64 -> 8;
    };
  }

  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }
}
