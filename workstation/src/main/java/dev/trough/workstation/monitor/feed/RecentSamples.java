package dev.trough.workstation.monitor.feed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** The last few seconds of every channel at the full rate, off the heap. */
final class RecentSamples {
  private final int channels;
  private final int capacity;
  private final FloatBuffer frames;
  private long count;

  RecentSamples(int channels, int capacity) {
    this.channels = channels;
    this.capacity = capacity;
    frames =
        ByteBuffer.allocateDirect(capacity * channels * Float.BYTES)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
  }

  void add(float[] frame) {
    frames.put((int) (count % capacity) * channels, frame);
    count++;
  }

  void clear() {
    count = 0;
  }

  /** Oldest first. */
  double[] of(int channel) {
    double[] samples = new double[(int) Math.min(count, capacity)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = frames.get((int) ((count - samples.length + i) % capacity) * channels + channel);
    }
    return samples;
  }
}
