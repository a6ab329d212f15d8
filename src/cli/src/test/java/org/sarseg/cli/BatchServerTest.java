package org.sarseg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;
import org.sarseg.testing.Folders;
import org.sarseg.testing.Program;

class BatchServerTest {
  @TempDir Path folder;

  @Test
  void aServerThatWantsALoginOrIsGoneIsFoundBeforeAnyWork() {
    ServerOptions options =
        new ServerOptions(folder.resolve("data")).port(0).samples(false).log(line -> {});
    URI url;
    try (SarsegServer server = SarsegServer.start(options.token("a-token-that-is-not-given"))) {
      url = server.url();
      checkRefused(url, "login");
    }
    checkRefused(url, "No server answers");
  }

  private void checkRefused(URI url, String cause) {
    Path scene = Folders.project("sample-data/flood.tif");
    Path out = folder.resolve("maps");
    Program.Result result =
        Sarseg.run("batch", "water", scene, "--out", out, "--publish", "flood", "--server", url);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(cause).hasLineCount(1);
    assertThat(out).doesNotExist();
  }
}
