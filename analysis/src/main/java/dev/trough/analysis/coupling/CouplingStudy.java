package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The coupling of all channels of one recording. */
public final class CouplingStudy {
  public static final double PUBLISHED_WINDOW_SECONDS = 15;

  private static final int WINDOW_STEPS = 5;
  private static final int FEWEST_WINDOWS = 3;
  private static final int POINTS_AT_ONCE = 1 << 20;

  /** What Tort and colleagues found enough for a reliable value. */
  private static final int RELIABLE_CYCLES = 200;

  private static final double TOO_REGULAR = 0.8;

  private final TraceSource source;
  private final CouplingGrid grid;
  private final CouplingAnalysis analysis;
  private final boolean asPublished;
  private final Consumer<String> warn;

  /** The chance of a false finding is shared among the channels. */
  public CouplingStudy(
      TraceSource source, CouplingGrid grid, CouplingSettings settings, Consumer<String> warn) {
    this.source = source;
    this.grid = grid;
    this.warn = warn;
    asPublished = settings.asPublished();
    if (source.seconds() * grid.slowestHz() < CouplingMethod.FEWEST_CYCLES) {
      throw tooShort();
    }
    analysis = new CouplingAnalysis(grid, settings.sharedBy(source.channels()), source.rateHz());
  }

  /** 15 s, less in a short recording, but always enough slow cycles. */
  public double defaultWindowSeconds() {
    double fittingSeconds = Math.min(PUBLISHED_WINDOW_SECONDS, source.seconds() / FEWEST_WINDOWS);
    return Math.max(fittingSeconds, grid.shortestWindowSeconds());
  }

  public List<ChannelCoupling> run(double windowSeconds, Runnable channelDone) {
    grid.checkWindow(windowSeconds);
    List<ChannelCoupling> channels = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (int channel = 0; channel < source.channels(); channel++) {
      Trace trace = source.trace(channel);
      CouplingAnalysis.Signals signals = analysis.of(trace);
      if (signals.isLongEnough()) {
        channels.add(analyse(trace.label(), signals, windowSeconds));
      } else {
        leftOut.add(trace.label());
      }
      channelDone.run();
    }
    if (channels.isEmpty()) {
      throw tooShort();
    }
    if (!leftOut.isEmpty()) {
      warn.accept("left out as flat, or with too little unbroken signal: " + Labels.some(leftOut));
    }
    warnOfDoubts(channels);
    return channels;
  }

  private ChannelCoupling analyse(
      String label, CouplingAnalysis.Signals signals, double windowSeconds) {
    Comodulogram comodulogram = signals.comodulogram();
    Pair peak = comodulogram.peak().pair();
    double halfSeconds = windowSeconds / 2;
    double[] centres =
        DoubleStream.iterate(
                halfSeconds,
                at -> at + halfSeconds <= source.seconds(),
                at -> at + windowSeconds / WINDOW_STEPS)
            .toArray();
    UsablePoints timeline = signals.timeline();
    Measure[] measures = Measure.values();
    double[][] courses = new double[measures.length][centres.length];
    PairSeries.PhaseBins byPhase = new PairSeries.PhaseBins();
    int next = 0;
    for (Span part : new Span(0, timeline.points()).split(POINTS_AT_ONCE)) {
      // The windows that start in this part, and the points that they need beyond it.
      int first = next;
      int end = part.end();
      for (; next < centres.length; next++) {
        Span window = timeline.between(centres[next] - halfSeconds, centres[next] + halfSeconds);
        if (window.start() > part.end()) {
          break;
        }
        end = Math.max(end, window.end());
      }
      PairSeries series = signals.series(peak, new Span(part.start(), end));
      series.addTo(byPhase, part);
      double[] own = Arrays.copyOfRange(centres, first, next);
      for (int i = 0; i < measures.length; i++) {
        System.arraycopy(
            series.course(measures[i], own, windowSeconds), 0, courses[i], first, own.length);
      }
    }
    return new ChannelCoupling(
        label,
        timeline.usableSeconds(),
        comodulogram,
        carriers(signals, comodulogram),
        byPhase.means(),
        centres,
        courses);
  }

  private Map<Measure, Carrier> carriers(CouplingAnalysis.Signals signals, Comodulogram map) {
    double topHz = CouplingMethod.highestHz(source.rateHz(), source.passBand());
    Map<Cell, Carrier> byCell = new HashMap<>();
    Map<Measure, Carrier> carriers = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Cell peak = map.peak(measure);
      if (!asPublished && map.significant(peak, measure)) {
        carriers.put(
            measure, byCell.computeIfAbsent(peak, _ -> Carrier.of(signals, grid, peak, topHz)));
      }
    }
    return carriers;
  }

  private void warnOfDoubts(List<ChannelCoupling> channels) {
    double cycles =
        grid.slowestHz()
            * channels.stream().mapToDouble(ChannelCoupling::usableSeconds).min().orElseThrow();
    if (cycles < RELIABLE_CYCLES) {
      warn.accept(
          Text.format(
              "only %.0f cycles of %s Hz are usable, and under %d give inflated values; trust the"
                  + " surrogate tests alone, or use a longer recording",
              cycles, Text.number(grid.slowestHz()), RELIABLE_CYCLES));
    }
    List<String> regular =
        channels.stream()
            .filter(one -> isTooRegular(one.comodulogram()))
            .map(ChannelCoupling::label)
            .toList();
    if (!regular.isEmpty()) {
      warn.accept(
          "the slow rhythm is almost strictly periodic on "
              + Labels.some(regular)
              + ", so shifted surrogates stay coupled; read the values there, not z and p");
    }
  }

  private static boolean isTooRegular(Comodulogram comodulogram) {
    return comodulogram.regularity()[comodulogram.highest(Measure.OZKURT).pair().phase()]
        > TOO_REGULAR;
  }

  private BadInputException tooShort() {
    return new BadInputException(
        Text.format(
            "no channel has %d cycles of %s Hz in unbroken signal; use a longer recording or raise"
                + " --phase",
            CouplingMethod.FEWEST_CYCLES, Text.number(grid.slowestHz())));
  }
}
