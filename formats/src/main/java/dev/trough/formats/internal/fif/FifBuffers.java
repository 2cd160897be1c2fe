package dev.trough.formats.internal.fif;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FrameSource;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The data buffers of all parts of a FIF recording, end to end. What they skip reads as NaN. */
final class FifBuffers implements FrameSource {
  private static final int BLOCK_VALUES = 1 << 15;

  private record Buffer(SampleArray values, long frames, double[] gains) {}

  private final NavigableMap<Long, Buffer> byFirstSample = new TreeMap<>();
  private final List<Stretch> skips = new ArrayList<>();
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_VALUES * Double.BYTES);
  private int channels;
  private long samples;
  private long heldSamples;

  void add(SampleArray values, long frames, double[] gains) {
    if (byFirstSample.size() == Limits.MAX_MARKERS) {
      throw new BadInputException(
          "it has over a million data buffers; save it with a larger buffer_size_sec");
    }
    byFirstSample.put(samples, new Buffer(values, frames, gains));
    channels = gains.length;
    samples += frames;
    heldSamples += frames;
  }

  void skip(long frames) {
    if (frames > 0) {
      skips.add(new Stretch(samples, samples + frames));
      samples += frames;
    }
  }

  long samples() {
    return samples;
  }

  long heldSamples() {
    return heldSamples;
  }

  List<Stretch> skips() {
    return skips;
  }

  @Override
  public void read(long firstSample, int frames, float[] target, int offset) throws IOException {
    for (int done = 0; done < frames; ) {
      long sample = firstSample + done;
      Map.Entry<Long, Buffer> entry = byFirstSample.floorEntry(sample);
      long inBuffer = sample - entry.getKey();
      long left = entry.getValue().frames() - inBuffer;
      int at = offset + done * channels;
      int count;
      if (left > 0) {
        count = (int) Math.min(Math.min(left, frames - done), BLOCK_VALUES / channels);
        decode(entry.getValue(), inBuffer, count, target, at);
      } else {
        count = (int) Math.min(byFirstSample.higherKey(sample) - sample, frames - done);
        Arrays.fill(target, at, at + count * channels, Float.NaN);
      }
      done += count;
    }
  }

  private void decode(Buffer buffer, long first, int frames, float[] target, int offset)
      throws IOException {
    buffer.values().fill(block, first * channels, frames * channels);
    buffer.values().type().decode(block, 0, frames * channels, target, offset);
    double[] gains = buffer.gains();
    for (int at = offset; at < offset + frames * channels; at += channels) {
      for (int channel = 0; channel < channels; channel++) {
        target[at + channel] = (float) (target[at + channel] * gains[channel]);
      }
    }
  }
}
