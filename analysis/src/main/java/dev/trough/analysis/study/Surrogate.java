package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Spans;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/** The MSS with the same power and the same weights, but no relation in time between them. */
record Surrogate(Traces.Derived channel, List<Span> stretches, double shift) implements Samples {
  /** How far the phase is moved against the power, as shares of each stretch. */
  private static final List<Double> SHIFTS = List.of(0.29, 0.47, 0.71);

  static List<Surrogate> allOf(Traces.Derived channel, List<Span> stretches) {
    return SHIFTS.stream().map(shift -> new Surrogate(channel, stretches, shift)).toList();
  }

  /** The span lies within one stretch. */
  @Override
  public double[] read(Span span) {
    double[] values = channel.gammaPower().read(span);
    double[] mss = later(channel.mss(), span);
    double[] power = later(channel.gammaPower(), span);
    for (int i = 0; i < values.length; i++) {
      values[i] *= mss[i] / power[i];
    }
    return values;
  }

  /** Its counterpart in which the troughs and weights stay, and the power moves. */
  Traces.Derived withPowerMoved() {
    Samples power = span -> later(channel.gammaPower(), span);
    Samples mss =
        span -> {
          double[] values = power.read(span);
          double[] own = channel.mss().read(span);
          double[] ownPower = channel.gammaPower().read(span);
          for (int i = 0; i < values.length; i++) {
            values[i] *= own[i] / ownPower[i];
          }
          return values;
        };
    return new Traces.Derived(mss, power, channel.troughs().under(power, stretches));
  }

  /** What follows by the shift, going round from the stretch's end to its start. */
  private double[] later(Samples signal, Span span) {
    Span stretch = stretches.get(Spans.firstEndingAfter(stretches, span.start()));
    int lag = (int) (shift * stretch.length());
    int from = stretch.start() + (span.start() - stretch.start() + lag) % stretch.length();
    double[] first = signal.read(stretch.common(new Span(from, from + span.length())));
    int wrapped = span.length() - first.length;
    if (wrapped == 0) {
      return first;
    }
    double[] values = Arrays.copyOf(first, span.length());
    System.arraycopy(
        signal.read(new Span(stretch.start(), stretch.start() + wrapped)),
        0,
        values,
        first.length,
        wrapped);
    return values;
  }
}
