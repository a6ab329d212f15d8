package org.sarseg.batch;

import java.util.List;
import java.util.stream.Stream;
import org.sarseg.batch.engine.Storage.Item;

/**
 * The files that some inputs are read from.
 *
 * @param named the files and folders that stand for the inputs
 * @param others the further files that a result depends on
 * @param state a text that changes when any of the files does
 * @param locations all that a task must fetch
 */
record Sources(List<Item> named, List<Item> others, String state, List<String> locations) {
  /** Receipts digest this text, so its form must not change. */
  static String stateOf(Item file) {
    return List.of(file.name(), file.size(), file.modified()).toString();
  }

  Sources and(Sources more) {
    return new Sources(
        joined(named, more.named),
        joined(others, more.others),
        state + more.state,
        joined(locations, more.locations));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
