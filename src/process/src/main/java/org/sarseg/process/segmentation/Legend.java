package org.sarseg.process.segmentation;

import java.util.List;
import org.sarseg.process.style.Style;

/**
 * How a process's labels are drawn and named.
 *
 * @param fixedNames from label 1, or none when the numbers have no fixed meaning
 */
record Legend(Style style, List<String> fixedNames) {
  boolean numbersRegions() {
    return style == Style.NUMBERED;
  }

  String name(int label) {
    return label <= fixedNames.size()
        ? fixedNames.get(label - 1)
        : (numbersRegions() ? "region " : "class ") + label;
  }
}
