package dev.trough.bridge.internal.drivers.eegdev;

import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.link.NativeBindings;
import org.agrona.concurrent.UnsafeBuffer;

/** The two arrays that eegdev fills, floats and trigger words, and their way into frames. */
final class EegdevBlock {
  static final int MOST_SAMPLES = 256;

  private final float[] gains;
  private final int triggerChannels;
  private final float[] frame;
  private final UnsafeBuffer floats;
  private final UnsafeBuffer words;
  private final StatusCodes codes = new StatusCodes();

  EegdevBlock(float[] gains, int triggerChannels) {
    this.gains = gains.clone();
    this.triggerChannels = triggerChannels;
    frame = new float[gains.length + triggerChannels];
    floats = NativeBindings.memory(MOST_SAMPLES * floatStrideBytes());
    words = NativeBindings.memory(MOST_SAMPLES * wordStrideBytes());
  }

  int floatStrideBytes() {
    return Math.max(1, gains.length) * Float.BYTES;
  }

  int wordStrideBytes() {
    return Math.max(1, triggerChannels) * Integer.BYTES;
  }

  /** Reads samples that are known to be there, and returns their number, or -1. */
  int read(long device, int samples) {
    return (int) Egd.getData(device, samples, floats.addressOffset(), words.addressOffset());
  }

  /** A change of the first trigger channel to a code other than 0 is a marker. */
  void deliver(int samples, SampleSink sink) {
    for (int sample = 0; sample < samples; sample++) {
      int floatsAt = sample * floatStrideBytes();
      int wordsAt = sample * wordStrideBytes();
      for (int channel = 0; channel < gains.length; channel++) {
        frame[channel] = gains[channel] * floats.getFloat(floatsAt + channel * Float.BYTES);
      }
      for (int channel = 0; channel < triggerChannels; channel++) {
        frame[gains.length + channel] = words.getInt(wordsAt + channel * Integer.BYTES);
      }
      codes.mark(words.getInt(wordsAt), sink);
      sink.onFrame(frame);
    }
  }
}
