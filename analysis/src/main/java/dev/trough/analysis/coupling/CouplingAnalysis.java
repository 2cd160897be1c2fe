package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.spectral.CouplingMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** Computes comodulograms on one grid and at one rate, on all cores. */
public final class CouplingAnalysis {
  /** A shorter stretch is nearly all filter edge. */
  private static final double FEWEST_CYCLES_IN_A_STRETCH = 3;

  /** Phase bands that share one reading of the amplitudes, which are too large for any cache. */
  private static final int PHASES_PER_GROUP = 6;

  /** An amplitude band is held as a series, as spectra and by segment. */
  private static final int FLOATS_PER_AMPLITUDE = 3;

  /** A phase band is held as cosine and sine, their spectra, and bins. */
  private static final int FLOATS_PER_PHASE = 5;

  private static final double SHARE_OF_HEAP = 0.5;

  private final CouplingGrid grid;
  private final CouplingSettings settings;
  private final FilterBank phaseFilters;
  private final FilterBank amplitudeFilters;

  public CouplingAnalysis(CouplingGrid grid, CouplingSettings settings, double rateHz) {
    this.grid = grid;
    this.settings = settings;
    phaseFilters = new FilterBank(rateHz, grid.phaseBands());
    amplitudeFilters = new FilterBank(rateHz, grid.amplitudeBands());
  }

  public Signals of(Trace trace) {
    return new Signals(new UsablePoints(trace, FEWEST_CYCLES_IN_A_STRETCH / grid.slowestHz()));
  }

  /** The phase and amplitude bands of one channel. */
  public final class Signals {
    private final UsablePoints timeline;
    private final FilterBank.Bands phases;
    private final FilterBank.Bands amplitudes;

    private record Row(List<Cell> cells, double regularity) {}

    private Signals(UsablePoints timeline) {
      this.timeline = timeline;
      phases = phaseFilters.apply(timeline);
      amplitudes = amplitudeFilters.apply(timeline);
    }

    public UsablePoints timeline() {
      return timeline;
    }

    /** Of the slowest phase band. */
    public double cycles() {
      return timeline.usableSeconds() * grid.slowestHz();
    }

    public boolean isLongEnough() {
      return cycles() >= CouplingMethod.FEWEST_CYCLES;
    }

    public Phase phase(int band) {
      return phases.phase(band);
    }

    public float[] amplitude(int band) {
      return amplitudes.amplitude(band);
    }

    /** Only for a channel that {@link #isLongEnough}. */
    public Comodulogram comodulogram() {
      refuseIfTooLarge();
      List<Envelope> envelopes =
          IntStream.range(0, grid.amplitudeBands().size())
              .parallel()
              .mapToObj(band -> Envelope.of(amplitude(band)))
              .toList();
      LagSurrogates lags =
          new LagSurrogates(timeline, envelopes, settings.surrogates(), settings.seed());
      SegmentSurrogates segments = new SegmentSurrogates(envelopes, timeline.points());
      List<List<Integer>> groups =
          IntStream.range(0, grid.phaseBands().size())
              .boxed()
              .gather(Gatherers.windowFixed(PHASES_PER_GROUP))
              .toList();
      List<Row> rows =
          groups.parallelStream().flatMap(group -> rows(group, lags, segments).stream()).toList();
      return new Comodulogram(
          grid,
          rows.stream().flatMap(row -> row.cells.stream()).toList(),
          settings.alpha() / grid.validPairs().size(),
          rows.stream().mapToDouble(Row::regularity).toArray());
    }

    private List<Row> rows(List<Integer> bands, LagSurrogates lags, SegmentSurrogates segments) {
      List<Phase> group = bands.stream().map(this::phase).toList();
      List<LagSurrogates.Row> lagged = lags.score(group);
      List<List<Score>> tort = segments.score(group);
      return IntStream.range(0, bands.size())
          .mapToObj(i -> row(bands.get(i), lagged.get(i), tort.get(i)))
          .toList();
    }

    private static Row row(int phaseBand, LagSurrogates.Row lagged, List<Score> tort) {
      List<Cell> cells = new ArrayList<>();
      for (int band = 0; band < tort.size(); band++) {
        LagSurrogates.Vector vector = lagged.vectors().get(band);
        Pair pair = new Pair(phaseBand, band);
        cells.add(
            new Cell(
                pair, vector.canolty(), tort.get(band), vector.ozkurt(), vector.preferredPhase()));
      }
      return new Row(cells, lagged.regularity());
    }

    private void refuseIfTooLarge() {
      int bands = grid.amplitudeBands().size();
      int phasesAtOnce =
          Math.min(
              grid.phaseBands().size(),
              PHASES_PER_GROUP * Runtime.getRuntime().availableProcessors());
      int floatsPerPoint = FLOATS_PER_AMPLITUDE * bands + FLOATS_PER_PHASE * phasesAtOnce;
      double allowedPoints =
          SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory() / Float.BYTES / floatsPerPoint;
      if (timeline.points() > allowedPoints) {
        throw new BadInputException(
            Text.format(
                "%d amplitude bands fit in memory for %.0f s, not %.0f s; use a coarser"
                    + " --amplitude",
                bands, allowedPoints / timeline.pointsPerSecond(), timeline.usableSeconds()));
      }
    }
  }
}
