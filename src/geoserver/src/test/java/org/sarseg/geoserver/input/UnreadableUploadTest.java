package org.sarseg.geoserver.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadableUploadTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SUkqAAgAAAA=     | no georeferencing               | true",
        "iVBO Rw0K Ggo    | is a picture, not a TIFF        | false",
        "PGh0bWw+PGJvZHk+ | is an HTML page, not a TIFF     | false",
        "AAECAwQF         | is not a TIFF                   | false",
        "C:/scene.tif     | as a GeoTIFF, in base64         | false",
        "''               | is empty, not a TIFF            | false",
        "                 | Check what its address gives    | true"
      })
  void onlyWhatMayBeATiffIsToBePlaced(String start, String words, boolean place) {
    String message = UnreadableUpload.refusal("before", Optional.ofNullable(start)).getMessage();

    assertThat(message).startsWith("before is").contains(words);
    assertThat(String.valueOf(message).contains("-a_srs")).isEqualTo(place);
  }
}
