package org.sarseg.process.spec;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that a client has put into GeoServer's data directory, and that a request names in place
 * of holding it. Only an administrator can put one there, and only who knows its random id can use
 * it.
 */
public record StagedUpload(UUID id) {
  /** The folder of all such files, below the data directory. */
  public static final String ROOT = "sarseg-uploads";

  private static final String PREFIX = "sarseg-upload:";
  private static final Pattern TOKEN =
      Pattern.compile("\\s*" + PREFIX + "(\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\\s*");

  /** Returns the upload that the text of an input names, if it is a {@link #token}. */
  public static Optional<StagedUpload> namedBy(String text) {
    return Optional.of(TOKEN.matcher(text))
        .filter(Matcher::matches)
        .map(token -> new StagedUpload(UUID.fromString(token.group(1))));
  }

  /** Returns what stands in the request for the file. */
  public String token() {
    return PREFIX + id;
  }

  /** Each has its own, so that deleting it also takes what GeoServer has half written. */
  public String folder() {
    return ROOT + "/" + id;
  }

  public String path() {
    return folder() + "/file";
  }
}
