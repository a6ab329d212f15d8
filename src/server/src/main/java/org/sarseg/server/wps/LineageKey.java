package org.sarseg.server.wps;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts the signed links that lineage repeats. The key is only ever in the client's
 * statusLocation, so neither the data folder nor a job's id in a log leads to them.
 *
 * @param text the key in hexadecimal, or whatever a client sent for it
 */
record LineageKey(String text) {
  static final String PARAMETER = "lineageKey";

  private static final int KEY_BYTES = 16;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  static LineageKey random() {
    byte[] key = new byte[KEY_BYTES];
    RANDOM.nextBytes(key);
    return new LineageKey(HexFormat.of().formatHex(key));
  }

  /** Encrypts a text. Use each key for one text only. */
  String seal(String plain) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              cipher(Cipher.ENCRYPT_MODE).doFinal(plain.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has AES-GCM", e);
    }
  }

  /** Returns nothing if this is not the key that sealed it. */
  Optional<String> open(String sealed) {
    try {
      byte[] plain = cipher(Cipher.DECRYPT_MODE).doFinal(Base64.getDecoder().decode(sealed));
      return Optional.of(new String(plain, StandardCharsets.UTF_8));
    } catch (GeneralSecurityException | IllegalArgumentException wrongKey) {
      return Optional.empty();
    }
  }

  /** The nonce may be constant, since no key encrypts twice. */
  private Cipher cipher(int mode) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode,
        new SecretKeySpec(HexFormat.of().parseHex(text), "AES"),
        new GCMParameterSpec(TAG_BITS, new byte[NONCE_BYTES]));
    return cipher;
  }
}
