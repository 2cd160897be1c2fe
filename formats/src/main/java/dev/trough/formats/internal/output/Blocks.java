package dev.trough.formats.internal.output;

import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.util.function.LongConsumer;

/** One pass over a whole recording, which tells {@code progress} how many frames each step took. */
public record Blocks(Recording recording, LongConsumer progress) {
  private static final int BLOCK_VALUES = 1 << 16;

  /** Takes one block of frames. */
  public interface Sink {
    void write(float[] interleaved, int frames) throws IOException;
  }

  public void forEach(Sink sink) throws IOException {
    int channels = recording.info().channelCount();
    int blockFrames = Math.max(1, BLOCK_VALUES / channels);
    float[] block = new float[blockFrames * channels];
    recording.seek(0);
    for (int frames = recording.read(block, blockFrames);
        frames > 0;
        frames = recording.read(block, blockFrames)) {
      sink.write(block, frames);
      progress.accept(frames);
    }
  }
}
