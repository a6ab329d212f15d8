package org.sarseg.process.spec;

import java.util.Set;
import org.sarseg.core.Window;

/**
 * What decides how much heap a run takes. All of it is known before a pixel is read.
 *
 * @param scene the bounds of the grid on which the run works
 * @param held the part of it that a method is given if it holds its whole scene
 * @param bands the intensities of a pixel
 * @param offDiagonal its further values, if it is a polarimetric matrix
 * @param classes as many as were asked for, as a given model has, or as are usually found
 * @param named the inputs that were given, and the outputs that are wanted
 */
public record Workload(
    Window scene, Window held, int bands, int offDiagonal, int classes, Set<String> named) {
  /** Returns the bands and the other elements of the matrix, if there is one. */
  public int values() {
    return bands + offDiagonal;
  }

  public boolean isMatrix() {
    return offDiagonal > 0;
  }

  /** Tells whether an input of this name was given, or an output of this name is wanted. */
  public boolean has(String name) {
    return named.contains(name);
  }
}
