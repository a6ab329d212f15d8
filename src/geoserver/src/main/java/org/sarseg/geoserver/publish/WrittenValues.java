package org.sarseg.geoserver.publish;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import org.sarseg.geoserver.reflection.Reflected;

/**
 * Fingerprints of what publishing gave a layer, kept in its resource's metadata. What differs from
 * them later is an administrator's work. Layers of release 1.0.0 have none.
 */
record WrittenValues(Reflected resource) {
  private static final String KEY_PREFIX = "sarseg.";

  /** Tells whether this is the value that was written. Gives nothing if none was noted. */
  Optional<Boolean> matches(String what, String value) {
    return resource
        .get("getMetadata")
        .call("get", KEY_PREFIX + what)
        .map(noted -> noted.as(Object.class).equals(fingerprint(value)));
  }

  void note(String what, String value) {
    resource.get("getMetadata").call("put", KEY_PREFIX + what, fingerprint(value));
  }

  private static String fingerprint(String value) {
    return UUID.nameUUIDFromBytes(value.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
