package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ComplexSeries;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes the helium pump's comb of lines. Each line is averaged over a sliding run of pump cycles
 * and subtracted, which is a template of those cycles that keeps only the artefact's frequencies.
 */
public final class PumpCorrection {
  private static final double CLOSEST_LINES_HZ = 0.75;
  private static final double FARTHEST_LINES_HZ = 1.3;
  private static final double COMB_TOLERANCE_HZ = 0.08;
  private static final int FEWEST_LINES = 3;
  private static final double RESOLVING_SECONDS = 8.2;

  /** Lines a whole number of {@code spacingHz} apart. */
  private record Comb(List<Double> linesHz, double spacingHz) {
    static final Comb NONE = new Comb(List.of(), 1);
  }

  private PumpCorrection() {}

  /**
   * Treats each stretch by itself, since a TR of whole pump cycles takes the pump out with the
   * gradients but leaves it between scans. One too short to show lines borrows the longest one's.
   *
   * @return the most lines removed from any stretch; none if there is no comb
   */
  public static List<Double> apply(
      List<DiskTrace> traces, List<Span> stretches, Band band, int cycles) {
    Span longest = Span.longest(stretches);
    Comb usual = find(traces, longest, band);
    List<Comb> combs = new ArrayList<>();
    for (Span stretch : stretches) {
      boolean resolves = stretch.length() >= traces.getFirst().samples(RESOLVING_SECONDS);
      Comb comb = resolves && !stretch.equals(longest) ? find(traces, stretch, band) : usual;
      combs.add(comb.linesHz().size() < usual.linesHz().size() ? usual : comb);
      remove(traces, stretch, combs.getLast(), cycles);
    }
    return mostLines(combs).linesHz();
  }

  private static Comb find(List<DiskTrace> traces, Span stretch, Band band) {
    if (stretch.length() < traces.getFirst().samples(RESOLVING_SECONDS)) {
      return Comb.NONE;
    }
    List<Double> lines = new LineSpectrum(traces, stretch, band).linesHz();
    List<Comb> combs = new ArrayList<>();
    for (double first : lines) {
      for (double second : lines) {
        if (second - first >= CLOSEST_LINES_HZ && second - first <= FARTHEST_LINES_HZ) {
          combs.add(combThrough(first, second - first, lines));
        }
      }
    }
    return mostLines(combs);
  }

  private static Comb combThrough(double anchorHz, double spacingHz, List<Double> lines) {
    List<Double> members =
        lines.stream()
            .filter(
                hz -> Math.abs(Math.IEEEremainder(hz - anchorHz, spacingHz)) < COMB_TOLERANCE_HZ)
            .toList();
    // A few scattered lines fit some spacing by chance; a pump's stand side by side.
    boolean adjoin =
        IntStream.rangeClosed(FEWEST_LINES, members.size())
            .anyMatch(
                end ->
                    members.get(end - 1) - members.get(end - FEWEST_LINES)
                        < (FEWEST_LINES - 0.5) * spacingHz);
    return adjoin ? new Comb(members, spacingHz) : Comb.NONE;
  }

  private static Comb mostLines(List<Comb> combs) {
    return combs.stream()
        .max(Comparator.comparingInt(comb -> comb.linesHz().size()))
        .orElse(Comb.NONE);
  }

  /** A Hann window two cycles long is blind to every other line of the comb. */
  private static void remove(List<DiskTrace> traces, Span stretch, Comb comb, int cycles) {
    double rateHz = traces.getFirst().rateHz();
    int cycle = (int) Math.round(rateHz / comb.spacingHz());
    double[] window = new double[2 * cycle - 1];
    Arrays.setAll(window, i -> (1 - Math.cos(Math.PI * (i + 1) / cycle)) / (2 * cycle));
    for (double lineHz : comb.linesHz()) {
      Narrowband line = new Narrowband(stretch, lineHz / rateHz, window, cycle);
      int[] inside = IntStream.range(0, line.length()).filter(line::isInside).toArray();
      if (inside.length > 0) {
        Span usable = new Span(inside[0], inside[inside.length - 1] + 1);
        traces.parallelStream()
            .forEach(trace -> line.subtract(trace, average(line.envelope(trace), usable, cycles)));
      }
    }
  }

  private static ComplexSeries average(ComplexSeries envelope, Span usable, int cycles) {
    return new ComplexSeries(
        average(envelope.real(), usable, cycles), average(envelope.imaginary(), usable, cycles));
  }

  private static double[] average(double[] values, Span usable, int cycles) {
    double[] means = new double[values.length];
    for (int i = 0; i < means.length; i++) {
      int first = Math.clamp(i, usable.start(), usable.end() - 1) - cycles / 2;
      Span run = new Span(first, first + cycles).common(usable);
      means[i] = Arrays.stream(values, run.start(), run.end()).average().orElse(0);
    }
    return means;
  }
}
