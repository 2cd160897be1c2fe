package dev.trough.workstation.monitor.feed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * The recent past of one signal on every channel, as the lowest and highest value of each short bin
 * of time. It lies off the heap, so that no collection has to copy it. Whatever is missing, too old
 * or still to come reads as NaN.
 */
final class MinMaxHistory {
  private final int channels;
  private final int samplesPerBin;
  private final int capacityBins;
  private final FloatBuffer bins;

  /** The bin being filled: each channel's minimum, then its maximum. */
  private final float[] open;

  private long openBin;
  private long nextSample;

  MinMaxHistory(int channels, int samplesPerBin, int capacityBins) {
    this.channels = channels;
    this.samplesPerBin = samplesPerBin;
    this.capacityBins = capacityBins;
    open = new float[2 * channels];
    bins =
        ByteBuffer.allocateDirect(capacityBins * open.length * Float.BYTES)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
  }

  /** Takes one value per channel from {@code offset} on. Skipped samples leave a hole. */
  void add(long sample, float[] values, int offset) {
    if (sample != nextSample) {
      skipTo(sample);
    }
    boolean first = sample % samplesPerBin == 0;
    for (int channel = 0; channel < channels; channel++) {
      float value = values[offset + channel];
      open[2 * channel] = first ? value : Math.min(open[2 * channel], value);
      open[2 * channel + 1] = first ? value : Math.max(open[2 * channel + 1], value);
    }
    nextSample = sample + 1;
    if (nextSample % samplesPerBin == 0) {
      closeBin();
    }
  }

  private void skipTo(long sample) {
    Arrays.fill(open, Float.NaN);
    long bin = sample / samplesPerBin;
    openBin = Math.max(openBin, bin - capacityBins);
    while (openBin < bin) {
      closeBin();
    }
  }

  private void closeBin() {
    bins.put(slot(openBin), open);
    openBin++;
  }

  private int slot(long bin) {
    return (int) (bin % capacityBins) * open.length;
  }

  long completeBins() {
    return openBin;
  }

  /** Appends a channel's minimum and maximum over {@code count} bins. */
  void reduce(int channel, long firstBin, int count, FloatBuffer out) {
    if (firstBin < Math.max(0, openBin - capacityBins) || firstBin + count > openBin) {
      out.put(Float.NaN).put(Float.NaN);
      return;
    }
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (long bin = firstBin; bin < firstBin + count; bin++) {
      int at = slot(bin) + 2 * channel;
      low = Math.min(low, bins.get(at));
      high = Math.max(high, bins.get(at + 1));
    }
    out.put(low).put(high);
  }
}
