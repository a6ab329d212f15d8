package org.sarseg.core.anneal;

/** What makes two regions different. */
public enum Feature {
  /** Their mean intensity. */
  INTENSITY,
  /** Their normalised log over 7 x 7 pixels, which measures roughness and ignores brightness. */
  TEXTURE
}
