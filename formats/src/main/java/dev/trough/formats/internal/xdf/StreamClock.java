package dev.trough.formats.internal.xdf;

import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Finds the sample at a time. Time stamps jitter, so they are replaced by least-squares lines, each
 * over a piece short enough to follow a wandering rate.
 */
final class StreamClock {
  private static final double PIECE_SECONDS = 10;

  private record Piece(long first, long end, double startSeconds, double periodSeconds) {}

  private final NavigableMap<Double, Piece> byStart = new TreeMap<>();
  private final long samples;

  StreamClock(TimeStamps stamps, List<Stretch> runs, double rateHz) throws IOException {
    samples = stamps.count();
    for (Stretch run : runs) {
      long length = run.end() - run.start();
      long pieces = Math.clamp(Math.round(length / rateHz / PIECE_SECONDS), 1, length);
      for (long index = 0; index < pieces; index++) {
        long first = run.start() + length * index / pieces;
        Piece piece = fit(stamps, first, run.start() + length * (index + 1) / pieces, rateHz);
        byStart.put(piece.startSeconds(), piece);
      }
    }
  }

  /** The nearest sample. A time inside a pause gives the first sample after it. */
  long sampleAt(double seconds) {
    Map.Entry<Double, Piece> before = byStart.floorEntry(seconds);
    Piece piece = Objects.requireNonNullElse(before, byStart.firstEntry()).getValue();
    long sample =
        Math.round(piece.first() + (seconds - piece.startSeconds()) / piece.periodSeconds());
    return piece.end() < samples ? Math.min(sample, piece.end()) : sample;
  }

  private static Piece fit(TimeStamps stamps, long first, long end, double rateHz)
      throws IOException {
    double count = (double) (end - first);
    double middle = (count - 1) / 2;
    double origin = stamps.seconds(first);
    double sum = 0;
    double moment = 0;
    for (long sample = first; sample < end; sample++) {
      double elapsed = stamps.seconds(sample) - origin;
      sum += elapsed;
      moment += elapsed * (sample - first - middle);
    }
    double slope = moment / (count * (count * count - 1) / 12);
    double period = slope > 0 ? slope : 1 / rateHz;
    return new Piece(first, end, origin + sum / count - period * middle, period);
  }
}
