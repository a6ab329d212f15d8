package org.sarseg.process.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;

/** Finds a model in the text that a user gives, and reads its values with one-line errors. */
final class ModelDocument {
  static final String SEGMENT = "sar:Segment";

  /** Far more than any model or its report has. A parsed text takes many times its length. */
  private static final int MAX_CHARACTERS = 4 << 20;

  private static final Pattern PROCESS_ID = Pattern.compile("sar:\\w{1,40}");

  private ModelDocument() {}

  /**
   * Returns the model in a report, or else the text's own JSON. Throws unless the process has it.
   */
  static JsonObject of(String text, String process) {
    JsonObject json = parse(text) instanceof JsonObject object ? object : new JsonObject();
    if (json.get("model") instanceof JsonObject inner) {
      json = inner;
    } else if (PROCESS_ID.matcher(textOf(json.get("process"))).matches()) {
      throw unreadable("this report of " + textOf(json.get("process")) + " holds no model");
    }
    String owner =
        switch (textOf(json.get("format"))) {
          case SavedModel.FORMAT, SavedMatrixModel.FORMAT -> SEGMENT;
          case SavedClassModel.FORMAT -> textOf(json.get(SavedClassModel.METHOD_KEY));
          default -> throw unreadable("its format is not one that sarseg writes");
        };
    if (!PROCESS_ID.matcher(owner).matches()) {
      throw unreadable("it names no method");
    }
    if (!owner.equals(process)) {
      throw SarsegException.badInput(
          SavedModel.INPUT.name(),
          "The model is one of "
              + owner
              + ". Run that process with it, or give a model of "
              + process
              + ".");
    }
    return json;
  }

  private static JsonElement parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw unreadable("it is over 4 MB");
    }
    try {
      return JsonParser.parseString(text);
    } catch (JsonParseException e) {
      throw unreadable("it is not JSON");
    }
  }

  static void checkVersion(JsonObject json, int version) {
    if (number(json.get("version"), "version") != version) {
      throw SarsegException.badInput(
          SavedModel.INPUT.name(),
          "The model has a version that this release cannot read. Update sarseg, or fit the"
              + " model again.");
    }
  }

  static List<JsonElement> array(JsonObject json, String name) {
    if (json.get(name) instanceof JsonArray array) {
      return array.asList();
    }
    throw unreadable("it has no list " + name);
  }

  static double number(@Nullable JsonElement element, String name) {
    if (element == null
        || !element.isJsonPrimitive()
        || !element.getAsJsonPrimitive().isNumber()
        || !Double.isFinite(element.getAsDouble())) {
      throw unreadable(name + " is not a number");
    }
    return element.getAsDouble();
  }

  static String textOf(@Nullable JsonElement element) {
    return element != null && element.isJsonPrimitive() ? element.getAsString() : "";
  }

  static SarsegException unreadable(String cause) {
    return SarsegException.badInput(
        SavedModel.INPUT.name(),
        "model cannot be read: "
            + cause
            + ". Give a model or a report as sarseg saved it, or fit a new one.");
  }
}
