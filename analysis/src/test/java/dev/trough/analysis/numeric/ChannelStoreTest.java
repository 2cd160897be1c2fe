package dev.trough.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.stretch.Span;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelStoreTest {
  private static final int SAMPLES = 2_200_000;

  @Test
  void aLargeStoreGivesBackItsValuesAndLeavesNoFile(@TempDir Path folder) {
    try (ChannelStore store = new ChannelStore(2, SAMPLES, folder)) {
      ChannelStore.FrameWriter frames = store.frames();
      for (int sample = 0; sample < SAMPLES; sample++) {
        frames.set(0, sample);
        frames.set(1, -sample);
        frames.advance();
      }

      assertThat(store.channel(0).read(new Span(262_144, 262_147)))
          .containsExactly(262_144, 262_145, 262_146);
      assertThat(store.channel(1).read(new Span(SAMPLES - 1, SAMPLES)))
          .containsExactly(1 - SAMPLES);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLackOfDiskOrMemoryIsRefusedWithTheFlagThatCuresIt(@TempDir Path folder) {
    assertThatThrownBy(() -> new ChannelStore(1 << 30, ChannelStore.MOST_SAMPLES, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("GB free", folder.toString(), "-Djava.io.tmpdir");
    assertThatThrownBy(() -> new ChannelStore(2, SAMPLES, folder.resolve("absent")))
        .hasMessageContainingAll("cannot be written to", "-Djava.io.tmpdir");
    assertThatThrownBy(() -> Heap.require(0.85 * (1L << 40), 0.5, "it", "crop it"))
        .hasMessageContaining("TROUGH_OPTS=-Xmx2048g");
    assertThat(folder).isEmptyDirectory();
  }
}
