package dev.trough.formats.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Samples stored frame after frame. */
public final class MultiplexedSource implements FrameSource {
  private static final int BLOCK_VALUES = 1 << 15;

  private final SampleArray values;
  private final double[] gains;
  private final boolean scaled;
  private final int storedPerFrame;
  private final int blockFrames;
  private final ByteBuffer block;

  public MultiplexedSource(SampleArray values, double[] gains) {
    this(values, gains, gains.length);
  }

  /** For frames that hold further values after the channels. */
  public MultiplexedSource(SampleArray values, double[] gains, int storedPerFrame) {
    this.values = values;
    this.gains = gains.clone();
    this.storedPerFrame = storedPerFrame;
    scaled = Arrays.stream(gains).anyMatch(gain -> gain != 1);
    blockFrames = Math.max(1, BLOCK_VALUES / storedPerFrame);
    block = values.newBuffer(blockFrames * storedPerFrame);
  }

  @Override
  public void read(long firstSample, int frames, float[] target, int offset) throws IOException {
    for (int done = 0; done < frames; done += blockFrames) {
      int count = Math.min(blockFrames, frames - done);
      values.fill(block, (firstSample + done) * storedPerFrame, count * storedPerFrame);
      decode(count, target, offset + done * gains.length);
    }
  }

  private void decode(int frames, float[] target, int offset) {
    SampleType type = values.type();
    int channels = gains.length;
    if (storedPerFrame == channels) {
      type.decode(block, 0, frames * channels, target, offset);
    } else {
      for (int frame = 0; frame < frames; frame++) {
        int at = frame * storedPerFrame * type.bytes();
        type.decode(block, at, channels, target, offset + frame * channels);
      }
    }
    for (int frame = 0; scaled && frame < frames; frame++) {
      scale(target, offset + frame * channels);
    }
  }

  private void scale(float[] target, int frameStart) {
    for (int channel = 0; channel < gains.length; channel++) {
      target[frameStart + channel] = (float) (target[frameStart + channel] * gains[channel]);
    }
  }
}
