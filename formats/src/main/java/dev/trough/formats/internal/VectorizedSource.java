package dev.trough.formats.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Samples stored channel after channel. */
public final class VectorizedSource implements FrameSource {
  private static final int BLOCK_FRAMES = 2048;

  private final SampleArray values;
  private final Calibration[] scales;
  private final long storedPerChannel;
  private final ByteBuffer block;
  private final float[] stored = new float[BLOCK_FRAMES];
  private final long storedValues;

  /** Whatever lies beyond the end of a truncated file reads as NaN. */
  public VectorizedSource(SampleArray values, double[] gains, long storedPerChannel)
      throws IOException {
    this.values = values;
    this.storedPerChannel = storedPerChannel;
    scales = Arrays.stream(gains).mapToObj(Calibration::of).toArray(Calibration[]::new);
    block = values.newBuffer(BLOCK_FRAMES);
    storedValues = values.length();
  }

  @Override
  public void read(long firstSample, int frames, float[] target, int offset) throws IOException {
    int channels = scales.length;
    for (int done = 0; done < frames; done += BLOCK_FRAMES) {
      int count = Math.min(BLOCK_FRAMES, frames - done);
      for (int channel = 0; channel < channels; channel++) {
        long index = channel * storedPerChannel + firstSample + done;
        int present = Math.clamp(storedValues - index, 0, count);
        values.fill(block, index, present);
        values.type().decode(block, 0, present, stored, 0);
        Arrays.fill(stored, present, count, Float.NaN);
        scales[channel].scatter(
            stored, count, target, offset + done * channels + channel, channels);
      }
    }
  }
}
