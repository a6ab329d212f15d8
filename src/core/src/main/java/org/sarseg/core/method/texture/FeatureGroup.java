package org.sarseg.core.method.texture;

/** The three kinds of feature of the paper's section 2. */
public enum FeatureGroup {
  /** x1 to x4. The first, of the low-pass band, follows brightness. */
  WAVELET_ENERGIES,
  /** x5 and x6: the mean and the standard deviation. */
  GREY_LEVEL,
  /** x7. */
  EDGE_PRESERVING_MEAN;

  /** Returns the group of a feature, counted from 0 through all bands. */
  static FeatureGroup of(int feature) {
    return switch (feature % TextureFeatures.NAMES.size()) {
      case 0, 1, 2, 3 -> WAVELET_ENERGIES;
      case 4, 5 -> GREY_LEVEL;
      default -> EDGE_PRESERVING_MEAN;
    };
  }
}
