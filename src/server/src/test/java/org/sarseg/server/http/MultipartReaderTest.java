package org.sarseg.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MultipartReaderTest {
  private static final List<String> AWKWARD = List.of("\r", "\n", "-", "\r\n--ed", "\n--edge", "x");

  private final Random random = new Random(1);

  @Test
  void keepsEveryByteHoweverTheBodyIsCutUp() throws IOException {
    for (int trial = 0; trial < 1000; trial++) {
      List<String> contents = List.of(awkwardText(), awkwardText());
      String body = trial % 2 == 0 ? "" : "preamble\r\n";
      for (String content : contents) {
        body += "--edge\r\ncontent-disposition: form-data; filename=\"; name=ü\"; name=a\r\n\r\n";
        body += content + "\r\n";
      }
      byte[] bytes = (body + "--edge--\r\n").getBytes(StandardCharsets.UTF_8);
      AtomicInteger counted = new AtomicInteger();
      MultipartReader reader =
          new MultipartReader(
              "multipart/form-data; boundary=\"edge\"", inPieces(bytes), counted::addAndGet);

      for (String content : contents) {
        assertThat(reader.next()).hasValue(new MultipartReader.Part("a", "; name=ü"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        reader.copyTo(out);
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(content);
      }
      assertThat(reader.next()).isEmpty();
      assertThat(counted).hasValue(bytes.length);
    }
  }

  private String awkwardText() {
    return random
        .ints(random.nextInt(10), 0, AWKWARD.size())
        .mapToObj(AWKWARD::get)
        .collect(Collectors.joining())
        .replace("\r\n--edge", "x");
  }

  private InputStream inPieces(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1 + random.nextInt(20)));
      }
    };
  }
}
