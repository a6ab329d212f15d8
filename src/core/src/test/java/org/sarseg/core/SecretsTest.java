package org.sarseg.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          https://h/a.tif?X-Amz-Signature=SECRET&b=2       | https://h/a.tif
          https://h:8443/a.tif?SECRET                      | https://h:8443/a.tif
          https://h/a.tif#token=SECRET                     | https://h/a.tif
          https://h?mail=a@SECRET                          | https://h
          https://me:SECRET@h/a.tif                        | https://h/a.tif
          https://SECRET@h/a.tif                           | https://h/a.tif
          https://me@x.org:SE/CR@ET@h/a.tif                | https://h/a.tif
          /data/https:/me:SECRET@h/a.tif?sig=SECRET        | /data/https:/h/a.tif
          /vsizip//vsicurl/sftp://me:SECRET@h/a.zip        | /vsizip//vsicurl/sftp://h/a.zip
          /vsicurl?header.Key=SECRET&url=https://h/a.tif   | /vsicurl
          https%3A%2F%2Fme%3ASECRET%40h%2Fa%3Fsig%3DSECRET | https%3A%2F%2Fh%2Fa
          file:///data/a.tif?sig=SECRET                    | file:///data/a.tif
          ../vv.tif?sv=1&sig=SECRET                        | ../vv.tif
          https://h/a b.tif?n=c d&sig=SECRET               | https://h/a b.tif d
          https://h/a.tif;jsessionid=SECRET                | https://h/a.tif
          PG:host=h password='SEC RET' user=me             | PG:host=h password=... user=me
          """)
  void aMessageLosesTheSecretsOfALink(String link, String shown) {
    assertThat(new SarsegException("Cannot read (" + link + "), so check it."))
        .hasMessage("Cannot read (" + shown + "), so check it.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Did you mean --labels? See C:\\scenes\\a#1@2.tif, scene-?.tif and R&D.tif.",
        "https://h:8443/a@2x.png and http://[::1]:80/a@b cost $1.",
        "Add &subset=E(a,b), or write any @ / ? # as %40 %2F %3F %23."
      })
  void otherTextStays(String text) {
    assertThat(Secrets.redact(text)).isEqualTo(text);
  }

  @Test
  void aLoggedFailureKeepsItsTraceAndLosesItsSecrets() {
    Exception failure = new IllegalStateException(new IOException("https://h/a?sig=SECRET"));
    failure.addSuppressed(new IOException("https://me:SECRET@h/b"));
    StringWriter log = new StringWriter();
    Secrets.redact(failure).printStackTrace(new PrintWriter(log));
    assertThat(log.toString())
        .contains("IllegalStateException", "https://h/a", "https://h/b", "SecretsTest.java")
        .doesNotContain("SECRET");
  }
}
