package dev.trough.formats.internal.table;

import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.TimeStamps;
import java.util.stream.IntStream;

/** Finds the samples that an OpenBCI recording lacks, from the counter in its first column. */
final class PacketCounter {
  private static final int CYTON_LAP = 256;

  /** A few lost radio packets are ordinary, and restarting the filters at each would cost more. */
  private static final int LONG_GAP_SAMPLES = 10;

  private final double usualStep;
  private final boolean cyton;
  private double previous = Double.NaN;
  private long lostSamples;
  private long gaps;

  /** Learns the usual step, which is 2 with a Daisy, from the first counts. */
  PacketCounter(double[] firstCounts, boolean cyton) {
    this.cyton = cyton;
    usualStep =
        TimeStamps.median(
            IntStream.range(1, firstCounts.length)
                .mapToDouble(i -> firstCounts[i] - firstCounts[i - 1]));
  }

  boolean followsLongGap(double count) {
    double step = count - previous;
    previous = count;
    // The Ganglion's lap differs between versions, so its wrapping is not judged.
    if (step < 0 && cyton) {
      step += CYTON_LAP;
    }
    long lost = usualStep >= 1 && step > usualStep ? Math.round(step / usualStep - 1) : 0;
    lostSamples += lost;
    gaps += lost > 0 ? 1 : 0;
    return lost >= LONG_GAP_SAMPLES;
  }

  void report(Draft draft) {
    if (gaps > 0) {
      draft.warn(
          "its counter shows lost samples, which are not filled in: "
              + lostSamples
              + " (gaps: "
              + gaps
              + ")");
    }
  }
}
