package dev.trough.analysis.mr.scan;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.OptionalInt;

/** The probe's power in short blocks, and which of them are still to be explained. */
final class Loudness {
  private static final double BLOCK_SECONDS = 0.25;
  private static final int BLOCKS_PER_READ = 64;
  private static final double QUIET_SHARE = 1.0 / 16;

  private final int blockSamples;
  private final double[] powers;
  private final boolean[] tried;

  Loudness(Probe probe) {
    blockSamples = probe.samples(BLOCK_SECONDS);
    powers = new double[probe.length() / blockSamples];
    tried = new boolean[powers.length];
    for (int first = 0; first < powers.length; first += BLOCKS_PER_READ) {
      double[] signal = probe.read(first * blockSamples, BLOCKS_PER_READ * blockSamples);
      for (int block = first; block < Math.min(powers.length, first + BLOCKS_PER_READ); block++) {
        int start = (block - first) * blockSamples;
        powers[block] = ArrayMath.dot(signal, start, signal, start, blockSamples) / blockSamples;
      }
    }
  }

  /** The first sample of the loudest block not yet tried, if its power is above {@code floor}. */
  OptionalInt loudestUntried(double floor) {
    int loudest = -1;
    for (int block = 0; block < powers.length; block++) {
      if (!tried[block] && powers[block] > (loudest < 0 ? floor : powers[loudest])) {
        loudest = block;
      }
    }
    return loudest < 0 ? OptionalInt.empty() : OptionalInt.of(loudest * blockSamples);
  }

  /** The blocks about as loud as the one at {@code sample}, with no longer silence among them. */
  Span stretchAround(int sample, Span free, double silenceSeconds) {
    int block = sample / blockSamples;
    int first = reach(block, -1, free, silenceSeconds);
    int last = reach(block, 1, free, silenceSeconds);
    return new Span(first * blockSamples, (last + 1) * blockSamples);
  }

  /** Without the first and last block, which the artefact may fill only in part. */
  Span trimmed(Span stretch) {
    int start = stretch.start() + blockSamples;
    return new Span(start, Math.max(start, stretch.end() - blockSamples));
  }

  private int reach(int from, int direction, Span free, double silenceSeconds) {
    int outermost = from;
    for (int block = from;
        free.contains(new Span(block * blockSamples, (block + 1) * blockSamples))
            && Math.abs(block - outermost) * BLOCK_SECONDS <= silenceSeconds;
        block += direction) {
      outermost = powers[block] >= QUIET_SHARE * powers[from] ? block : outermost;
    }
    return outermost;
  }

  void markTried(Span span) {
    Arrays.fill(tried, firstBlock(span), endBlock(span), true);
  }

  double meanPower(Span span) {
    return Arrays.stream(powers, firstBlock(span), endBlock(span)).average().orElse(0);
  }

  /** How long, within a span, the probe is at least this loud. */
  double secondsAbove(double power, Span span) {
    Span inner = trimmed(span);
    return BLOCK_SECONDS
        * Arrays.stream(powers, firstBlock(inner), endBlock(inner))
            .filter(each -> inner.length() > 0 && each > power)
            .count();
  }

  private int firstBlock(Span span) {
    return Math.min(powers.length, span.start() / blockSamples);
  }

  private int endBlock(Span span) {
    return Math.min(powers.length, Math.ceilDiv(span.end(), blockSamples));
  }
}
