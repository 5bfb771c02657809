package org.tracecert.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("file"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(target, failing)).hasMessageContaining("No space");
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void aNewFolderGoesWithTheLastOfTheWritesThatFailInIt() throws Exception {
    CompletableFuture<Void> secondBegun = new CompletableFuture<>();
    CompletableFuture<Void> firstEnded = new CompletableFuture<>();
    FutureTask<Void> second =
        new FutureTask<>(
            () -> {
              AtomicFile.write(
                  folder.resolve("new/second"),
                  out -> {
                    secondBegun.complete(null);
                    firstEnded.join();
                    throw new IOException("full");
                  });
              return null;
            });
    AtomicFile.Content first =
        out -> {
          new Thread(second).start();
          secondBegun.join();
          throw new IOException("full");
        };
    assertThatThrownBy(() -> AtomicFile.write(folder.resolve("new/first"), first))
        .hasMessage("full");
    firstEnded.complete(null);
    assertThatThrownBy(second::get).hasRootCauseMessage("full");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLinkIsFollowedAndGzipIsToldByTheName() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    AtomicFile.write(Files.createSymbolicLink(folder.resolve("link.gz"), real), "new");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(real))) {
      assertThat(in).hasContent("new");
    }
  }
}
