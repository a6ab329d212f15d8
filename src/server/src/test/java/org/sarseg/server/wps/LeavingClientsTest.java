package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** A synchronous job lasts as long as its client waits. */
class LeavingClientsTest extends ServerCase {
  @Test
  void stopsQueuedAndRunningJobsAndFreesTheirFiles() throws IOException {
    start(options().parallelJobs(1));
    try (Socket running = hold()) {
      awaitHealth("\"running\":1,\"waiting\":0");
      try (Socket queued = hold()) {
        awaitHealth("\"running\":1,\"waiting\":1");
        // This one leaves by a reset, and the other by an orderly close.
        queued.setSoLinger(true, 0);
      }
      awaitHealth("\"running\":1,\"waiting\":0");
      assertThat(running.getInputStream().available()).isZero();
    }
    awaitHealth("\"running\":0,\"waiting\":0");
    eventually(() -> jobFolders().isEmpty());
    assertThat(log).hasSize(2).allMatch(line -> line.contains("The client left"));
  }

  @Test
  void answersAClientThatHasOnlyStoppedSending() throws IOException {
    start(options());
    try (Socket socket = hold()) {
      socket.shutdownOutput();
      // Two bytes are enough to have found a client that had left.
      assertThat(text(socket.getInputStream().readNBytes(2))).isEqualTo("HT");
      gate.countDown();
      assertThat(text(socket.getInputStream().readAllBytes()))
          .startsWith("TP/1.1 200 OK\r\n")
          .endsWith("\r\n\r\n{}");
    }
  }

  @Test
  void keepsARequestThatIsSentBehindTheJob() throws IOException, InterruptedException {
    start(options());
    try (Socket socket = hold()) {
      awaitHealth("\"running\":1");
      write(socket, "GET /health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
      Thread.sleep(250);
      gate.countDown();
      assertThat(text(socket.getInputStream().readAllBytes()))
          .containsSubsequence("HTTP/1.1 200", "{}", "HTTP/1.1 200", "\"status\":\"ok\"");
    }
  }

  private Socket hold() throws IOException {
    String body = execute("Hold", coverage(), raw("report"));
    Socket socket = new Socket(server.url().getHost(), server.url().getPort());
    socket.setSoTimeout(60_000);
    write(
        socket,
        "POST /wps HTTP/1.1\r\nHost: localhost\r\nContent-Length: %s\r\n\r\n%s"
            .formatted(body.length(), body));
    return socket;
  }

  private void awaitHealth(String counts) {
    eventually(() -> get("/health").text().contains(counts));
  }

  private static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
