package org.sarseg.core;

import java.util.List;
import java.util.Map;

/**
 * What a method found.
 *
 * @param labels 0 exactly where the scene has no data
 * @param parameters the values used, estimates included, by the names of the inputs
 * @param details the method's own report entries: numbers, text, arrays, lists, maps and records
 * @param warnings sentences for the user
 */
public record Segmentation(
    LabelMap labels,
    Map<String, Object> parameters,
    Map<String, Object> details,
    List<String> warnings) {}
