package org.sarseg.process.model;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;

/**
 * Writes records under their components' names, and reads them strictly. Gson alone would take a
 * missing number for 0 and 2.5 for 2, and so make a wrong map of a damaged model.
 */
final class RecordJson {
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  /** A longer complaint quotes the damaged text, which may be of any length. */
  private static final int MAX_COMPLAINT_LENGTH = 200;

  private RecordJson() {}

  static JsonObject write(Object record) {
    return GSON.toJsonTree(record).getAsJsonObject();
  }

  static <T> T read(JsonObject json, Class<T> type) {
    T record;
    JsonObject understood;
    try {
      record = GSON.fromJson(json, type);
      understood = write(record);
    } catch (RuntimeException e) {
      throw refusal(e);
    }
    checkSame(understood, json, "it");
    return record;
  }

  /** Gson wraps what a record's constructor throws. */
  private static SarsegException refusal(RuntimeException failure) {
    if (failure.getCause() instanceof SarsegException own) {
      return SarsegException.badInput(SavedModel.INPUT.name(), String.valueOf(own.getMessage()));
    }
    String complaint =
        failure.getCause() instanceof IllegalArgumentException own
                && !(own instanceof NumberFormatException)
            ? own.getMessage()
            : null;
    return ModelDocument.unreadable(
        complaint == null || complaint.length() > MAX_COMPLAINT_LENGTH
            ? "a value is missing or of the wrong kind"
            : complaint.replaceFirst("\\.$", ""));
  }

  /** Throws unless all that the record holds stood in the text. Further keys do no harm. */
  private static void checkSame(JsonElement understood, @Nullable JsonElement given, String name) {
    if (understood instanceof JsonObject object && given instanceof JsonObject other) {
      for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
        checkSame(entry.getValue(), other.get(entry.getKey()), entry.getKey());
      }
    } else if (understood instanceof JsonArray array
        && given instanceof JsonArray other
        && array.size() == other.size()) {
      for (int i = 0; i < array.size(); i++) {
        checkSame(array.get(i), other.get(i), name);
      }
    } else if (!(understood instanceof JsonPrimitive value
        && given instanceof JsonPrimitive other
        && isSame(value, other))) {
      throw ModelDocument.unreadable(name + " is missing or of the wrong kind");
    }
  }

  private static boolean isSame(JsonPrimitive understood, JsonPrimitive given) {
    if (!understood.isNumber() || !given.isNumber()) {
      return understood.equals(given);
    }
    Number number = understood.getAsNumber();
    return number instanceof Float
        || number instanceof Double
        || number.doubleValue() == given.getAsDouble();
  }
}
