package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** One channel's runs of delta phase from π/2 to 3π/2, in order. A night has a hundred thousand. */
final class Troughs {
  private static final int FIELDS = 3;
  private static final int READ_AHEAD = 1 << 14;

  private final IntArrayList packed = new IntArrayList();

  void add(Span span, float meanGammaPower) {
    packed.addInt(span.start());
    packed.addInt(span.end());
    packed.addInt(Float.floatToRawIntBits(meanGammaPower));
  }

  /** The same troughs with their means of another power, which is read in large pieces. */
  Troughs under(Samples power, List<Span> stretches) {
    Troughs other = new Troughs();
    Span held = new Span(0, 0);
    double[] values = {};
    for (int trough = 0; trough < count(); trough++) {
      Span span = span(trough);
      if (!held.contains(span)) {
        held =
            stretches
                .get(Spans.firstEndingAfter(stretches, span.start()))
                .common(new Span(span.start(), span.end() + READ_AHEAD));
        values = power.read(held);
      }
      if (held.contains(span)) {
        other.add(
            span,
            (float)
                Statistics.mean(
                    Arrays.copyOfRange(
                        values, span.start() - held.start(), span.end() - held.start())));
      }
    }
    return other;
  }

  int count() {
    return packed.size() / FIELDS;
  }

  Span span(int trough) {
    return new Span(packed.getInt(FIELDS * trough), packed.getInt(FIELDS * trough + 1));
  }

  double meanGammaPower(int trough) {
    return Float.intBitsToFloat(packed.getInt(FIELDS * trough + 2));
  }
}
