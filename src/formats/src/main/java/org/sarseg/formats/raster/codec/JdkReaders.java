package org.sarseg.formats.raster.codec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.sarseg.core.SarsegException;

/** Picture readers: the JDK's own, unless a plug-in on the class path has removed it. */
public final class JdkReaders {
  private static final Pattern DATA_LOST = Pattern.compile("(?i)premature|truncated|bad huffman");

  private JdkReaders() {}

  /** Returns a reader that fails on lost data, where a plain one would warn and fill in grey. */
  public static ImageReader strict(String format) {
    List<ImageReader> readers = new ArrayList<>();
    ImageIO.getImageReadersByFormatName(format).forEachRemaining(readers::add);
    ImageReader reader =
        readers.stream()
            .min(
                Comparator.comparing(
                    r -> !r.getClass().getModule().equals(ImageIO.class.getModule())))
            .orElseThrow(
                () ->
                    new SarsegException(
                        "This Java runtime cannot read " + format + ". Use a full JDK."));
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          if (DATA_LOST.matcher(warning).find()) {
            throw new IllegalStateException(warning);
          }
        });
    return reader;
  }
}
