package org.sarseg.geoserver.input;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.FileKind;

/** Says why GeoServer found no raster in an input. Its own words are the same for every cause. */
final class UnreadableUpload {
  private static final String PLACE_IT =
      "Place it with gdal_translate -a_srs and -a_ullr, or send it to sarseg serve.";

  private UnreadableUpload() {}

  /**
   * Returns the refusal.
   *
   * @param start how the input's text begins, if it came inside the request
   */
  static SarsegException refusal(String input, Optional<String> start) {
    return SarsegException.badInput(
        input,
        input
            + start
                .map(UnreadableUpload::reason)
                .orElse(
                    " is no TIFF, or one with no georeferencing. Check what its address gives. If"
                        + " that is a TIFF: "
                        + PLACE_IT));
  }

  private static String reason(String text) {
    Optional<FileKind> kind = FileKind.ofText(decoded(text).orElse(text));
    if (kind.equals(Optional.of(FileKind.TIFF))) {
      return " is a TIFF that is damaged, or has no georeferencing, which GeoServer needs. "
          + PLACE_IT;
    }
    return kind.map(known -> " is " + known.description() + ", not a TIFF. ")
            .orElse(" is not a TIFF. ")
        + (kind.filter(FileKind::isRaster).isPresent()
            ? "Convert it with gdal_translate, or use sarseg with --server, which converts it."
            : "Send the scene as a GeoTIFF, in base64.");
  }

  private static Optional<String> decoded(String text) {
    String letters = text.replaceAll("\\s", "");
    try {
      byte[] bytes = Base64.getDecoder().decode(letters.substring(0, letters.length() / 4 * 4));
      return Optional.of(new String(bytes, StandardCharsets.ISO_8859_1));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }
}
