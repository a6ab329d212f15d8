package org.sarseg.geoserver.publish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sarseg.geoserver.reflection.Reflected;

/**
 * Changes to GeoServer's catalog that closing rolls back, unless they were committed. The catalog
 * has no transactions, so each change is made at once and remembers how to undo itself.
 */
final class CatalogTransaction implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(CatalogTransaction.class.getName());

  private final Reflected catalog;
  private final Deque<Runnable> rollbackSteps = new ArrayDeque<>();
  private final List<Runnable> afterCommitSteps = new ArrayList<>();

  CatalogTransaction(Reflected catalog) {
    this.catalog = catalog;
  }

  void add(Reflected item) {
    catalog.call("add", item);
    rollbackSteps.push(() -> catalog.call("remove", item));
  }

  void remove(Reflected item) {
    catalog.call("remove", item);
    rollbackSteps.push(() -> catalog.call("add", item));
  }

  /** Gives a stored item the named properties of another, in one step. */
  void copy(Reflected from, Reflected to, List<String> properties) {
    change(to, properties, () -> set(to, read(from, properties)));
  }

  /** Saves a stored item, once a step has changed some of the named properties. */
  void change(Reflected item, List<String> properties, Runnable step) {
    Map<String, Optional<Object>> before = read(item, properties);
    rollbackSteps.push(
        () -> {
          set(item, before);
          catalog.call("save", item);
        });
    step.run();
    catalog.call("save", item);
  }

  void onRollback(Runnable step) {
    rollbackSteps.push(step);
  }

  /** Adds a step that cannot be taken back, and whose failure harms nothing. */
  void afterCommit(Runnable step) {
    afterCommitSteps.add(step);
  }

  void commit() {
    rollbackSteps.clear();
    afterCommitSteps.forEach(CatalogTransaction::attempt);
  }

  @Override
  public void close() {
    rollbackSteps.forEach(CatalogTransaction::attempt);
  }

  private static Map<String, Optional<Object>> read(Reflected item, List<String> properties) {
    Map<String, Optional<Object>> values = new LinkedHashMap<>();
    for (String property : properties) {
      values.put(
          property,
          item.call("get" + property)
              .map(value -> value.as(Object.class))
              .map(CatalogTransaction::snapshot));
    }
    return values;
  }

  private static Object snapshot(Object value) {
    if (value instanceof Map<?, ?> map) {
      return new LinkedHashMap<>(map);
    }
    return value instanceof Collection<?> items ? new ArrayList<>(items) : value;
  }

  /** GeoServer's beans have no setters for collections, so those are refilled. */
  private static void set(Reflected item, Map<String, Optional<Object>> values) {
    values.forEach(
        (property, value) -> {
          if (value.orElse(null) instanceof List<?> items) {
            Reflected list = item.get("get" + property);
            list.call("clear");
            list.call("addAll", items);
          } else if (value.orElse(null) instanceof Map<?, ?> entries) {
            Reflected map = item.get("get" + property);
            map.call("clear");
            map.call("putAll", entries);
          } else {
            item.call("set" + property, value.orElse(null));
          }
        });
  }

  private static void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "A step of cleaning up after publishing failed", e);
    }
  }
}
