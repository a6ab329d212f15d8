package org.sarseg.process.publish;

import java.util.regex.Pattern;
import org.sarseg.core.SarsegException;
import org.sarseg.process.spec.Publisher;

/**
 * The names that both hosts take for layers and workspaces. They become names of files, parts of
 * URLs and XML names, and WCS joins the two with two underscores.
 */
public final class LayerNames {
  public static final int MAX_LENGTH = 60;
  private static final Pattern VALID = Pattern.compile("(?!.*__)[A-Za-z0-9][\\w-]*(\\.[\\w-]+)*");

  /** The command line, a download's URL and GeoServer's REST API would take it for a file. */
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "(?i).*\\.(tiff?|zip|safe|png|jpe?g|gpkg|(geo)?json|fgb|gml|shp|km[lz]|xml|html|sld)");

  private LayerNames() {}

  /** Throws unless a raster layer may have that name. */
  public static void checkLayer(String input, String name) {
    check(input, "layer", name, "a letter or a digit", "flood_2024-05");
    if (name.endsWith(Publisher.REGIONS_SUFFIX)) {
      throw SarsegException.badInput(
          input,
          "A layer name cannot end in _regions, which is kept for polygons. They come and go with"
              + " their raster, so give the name without it.");
    }
  }

  /** Throws unless a workspace may have that name. It is an XML prefix, so a letter comes first. */
  public static void checkWorkspace(String name) {
    check("workspace", "workspace", startsWithDigit(name) ? "" : name, "a letter", "org.example");
  }

  /** Returns a layer's name as WFS has it: XML names cannot start with a digit. */
  public static String inXml(String name) {
    return startsWithDigit(name) ? "_" + name : name;
  }

  private static boolean startsWithDigit(String name) {
    return !name.isEmpty() && Character.isDigit(name.charAt(0));
  }

  private static void check(String input, String what, String name, String first, String example) {
    if (name.length() > MAX_LENGTH || !VALID.matcher(name).matches()) {
      throw SarsegException.badInput(
          input,
          "That is not a valid "
              + what
              + " name. Start with "
              + first
              + ", and use up to "
              + MAX_LENGTH
              + " letters from A to Z, digits, hyphens, single underscores and single dots between"
              + " them, as in "
              + example
              + "."
              + (name.contains(":") ? " Give the workspace as the input workspace." : ""));
    }
    if (FILE_NAME.matcher(name).matches()) {
      throw SarsegException.badInput(
          input,
          "That is not a valid "
              + what
              + " name: it ends like that of a file. Leave the ending out.");
    }
  }
}
