package dev.trough.formats.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Samples stored frame after frame. */
public final class MultiplexedSource implements FrameSource {
  private static final int BLOCK_VALUES = 1 << 15;

  /** Values are scaled in runs at least this long, which the compiler turns into vectors. */
  private static final int RUN_VALUES = 1024;

  private final SampleArray values;
  private final int channels;

  /** Those of each channel in turn, for a run of frames. */
  private final double[] gains;

  private final boolean scaled;
  private final int storedPerFrame;
  private final int blockFrames;
  private final ByteBuffer block;
  private final FloatBuffer blockAsFloats;

  public MultiplexedSource(SampleArray values, double[] gains) {
    this(values, gains, gains.length);
  }

  /** For frames that hold further values after the channels. */
  public MultiplexedSource(SampleArray values, double[] gains, int storedPerFrame) {
    this.values = values;
    channels = gains.length;
    this.gains = new double[Math.ceilDiv(RUN_VALUES, storedPerFrame) * channels];
    Arrays.setAll(this.gains, index -> gains[index % gains.length]);
    this.storedPerFrame = storedPerFrame;
    scaled = Arrays.stream(gains).anyMatch(gain -> gain != 1);
    blockFrames = Math.max(1, BLOCK_VALUES / storedPerFrame);
    // The system reads straight into a direct buffer, which saves a copy.
    block =
        ByteBuffer.allocateDirect(blockFrames * storedPerFrame * values.type().bytes())
            .order(values.order());
    blockAsFloats = block.asFloatBuffer();
  }

  @Override
  public void read(long firstSample, int frames, float[] target, int offset) throws IOException {
    for (int done = 0; done < frames; done += blockFrames) {
      int count = Math.min(blockFrames, frames - done);
      values.fill(block, (firstSample + done) * storedPerFrame, count * storedPerFrame);
      decode(count, target, offset + done * channels);
    }
  }

  private void decode(int frames, float[] target, int offset) {
    SampleType type = values.type();
    if (storedPerFrame == channels && type == SampleType.FLOAT32) {
      blockAsFloats.get(0, target, offset, frames * channels);
    } else if (storedPerFrame == channels) {
      type.decode(block, 0, frames * channels, target, offset);
    } else {
      for (int frame = 0; frame < frames; frame++) {
        int at = frame * storedPerFrame * type.bytes();
        type.decode(block, at, channels, target, offset + frame * channels);
      }
    }
    for (int done = 0; scaled && done < frames * channels; done += gains.length) {
      scale(target, offset + done, Math.min(gains.length, frames * channels - done));
    }
  }

  private void scale(float[] target, int start, int count) {
    for (int i = 0; i < count; i++) {
      target[start + i] = (float) (target[start + i] * gains[i]);
    }
  }
}
