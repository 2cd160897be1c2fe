package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.numeric.Heap;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Computes comodulograms on one grid and at one rate, on all cores. A channel whose bands do not
 * fit a fixed amount of memory is filtered twice, a {@link Fold.Slice} at a time.
 */
public final class CouplingAnalysis {
  /** A shorter stretch is nearly all filter edge. */
  private static final double FEWEST_CYCLES_IN_A_STRETCH = 3;

  /** Phase bands that share one reading of the amplitudes, which are too large for any cache. */
  private static final int PHASES_PER_GROUP = 6;

  /** The memory that the bands may take, if every phase band is in work at once. */
  private static final int BUDGET_FLOATS = 48 << 20;

  /** For the signal's own spectra, and the bands that are being filtered. */
  private static final int SPARE_FLOATS_PER_POINT = 8;

  /** Narrower slices would be mostly filter margin. */
  private static final int NARROWEST_SLICE = 1024;

  private static final double SHARE_OF_HEAP = 0.75;

  private final CouplingGrid grid;
  private final CouplingSettings settings;
  private final double rateHz;
  private final int budgetFloats;
  private final FilterBank phaseFilters;
  private final FilterBank amplitudeFilters;

  public CouplingAnalysis(CouplingGrid grid, CouplingSettings settings, double rateHz) {
    this(grid, settings, rateHz, BUDGET_FLOATS);
  }

  CouplingAnalysis(CouplingGrid grid, CouplingSettings settings, double rateHz, int budgetFloats) {
    this.grid = grid;
    this.settings = settings;
    this.rateHz = rateHz;
    this.budgetFloats = budgetFloats;
    phaseFilters = new FilterBank(rateHz, grid.phaseBands());
    amplitudeFilters = new FilterBank(rateHz, grid.amplitudeBands());
  }

  public Signals of(Trace trace) {
    int reach = Math.max(phaseFilters.reach(), amplitudeFilters.reach());
    return new Signals(
        new UsablePoints(trace, FEWEST_CYCLES_IN_A_STRETCH / grid.slowestHz(), reach));
  }

  /** The phase and amplitude bands of one channel. */
  public final class Signals {
    private final UsablePoints timeline;

    private Signals(UsablePoints timeline) {
      this.timeline = timeline;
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

    /** At every point. */
    public Phase phase(int band) {
      return phaseFilters.apply(timeline).phase(band);
    }

    /** At every point. */
    public float[] amplitude(int band) {
      return amplitudeFilters.apply(timeline).amplitude(band);
    }

    Phase phase(int band, Span points) {
      return phaseFilters.apply(timeline, List.of(points)).phase(band);
    }

    /** One pair, at some of the points. */
    PairSeries series(Pair pair, Span points) {
      return new PairSeries(
          timeline,
          points.start(),
          phase(pair.phase(), points),
          amplitudeFilters.apply(timeline, List.of(points)).amplitude(pair.amplitude()));
    }

    /** Only for a channel that {@link #isLongEnough}. */
    public Comodulogram comodulogram() {
      return new Sweep(timeline).comodulogram();
    }
  }

  /** The sums of one comodulogram. */
  private final class Sweep {
    private final UsablePoints timeline;
    private final int amplitudes = grid.amplitudeBands().size();
    private final int phases = grid.phaseBands().size();
    private final List<Envelope> envelopes =
        Stream.generate(Envelope::new).limit(amplitudes).toList();
    private final LagSurrogates lags;
    private final SegmentSurrogates segments;

    Sweep(UsablePoints timeline) {
      this.timeline = timeline;
      lags = new LagSurrogates(timeline, grid, settings.surrogates(), settings.seed());
      segments = new SegmentSurrogates(timeline.points(), grid);
    }

    Comodulogram comodulogram() {
      // An amplitude is held as a series, as spectra and by segment; a phase as two of each.
      if ((long) timeline.points() * floatsPerPoint(3, 5) <= budgetFloats) {
        sumAtOnce();
      } else {
        sumSegments();
        sumLags();
      }
      List<LagSurrogates.Row> rows =
          IntStream.range(0, phases)
              .parallel()
              .mapToObj(band -> lags.score(band, envelopes))
              .toList();
      return new Comodulogram(
          grid,
          grid.pairs().parallelStream().map(pair -> cell(pair, rows.get(pair.phase()))).toList(),
          settings.alpha() / grid.validPairs().size(),
          rows.stream().mapToDouble(LagSurrogates.Row::regularity).toArray());
    }

    private Cell cell(Pair pair, LagSurrogates.Row row) {
      LagSurrogates.Vector vector = row.vectors().get(pair.amplitude());
      Score tort = segments.score(pair.phase(), pair.amplitude());
      UnaryOperator<Score> tested = settings.asPublished() ? Score::byNormalTail : score -> score;
      return new Cell(
          pair,
          tested.apply(vector.canolty()),
          tested.apply(tort),
          tested.apply(vector.ozkurt()),
          vector.preferredPhase());
    }

    private void sumAtOnce() {
      float[][] deviations = measure(amplitudeFilters.apply(timeline));
      PhaseSink byLag = lags.slice(lags.fold().columns(), band -> deviations[band]);
      PhaseSink bySegment = segments.slice(segments.fold().columns(), deviations, levels());
      eachGroup(
          phaseFilters.apply(timeline),
          (bands, filter) -> {
            Map<Integer, Phase> kept = new HashMap<>();
            byLag.add(bands, band -> kept.computeIfAbsent(band, filter::apply));
            bySegment.add(bands, band -> kept.computeIfAbsent(band, filter::apply));
          });
    }

    /** This also finds each amplitude's mean, which the lags need beforehand. */
    private void sumSegments() {
      Fold fold = segments.fold();
      // Slices that fill one of the filters' blocks waste little, and stay in the cache.
      int widest = Math.min(phaseFilters.pointsPerBlock(), widest(fold, floatsPerPoint(3, 1)));
      for (Fold.Slice slice : fold.slices(widest)) {
        float[][] deviations = measure(amplitudeFilters.apply(timeline, slice.pieces()));
        eachGroup(
            phaseFilters.apply(timeline, slice.pieces()),
            segments.slice(slice.width(), deviations, levels()));
      }
      Span rest = new Span(fold.rows() * fold.columns(), fold.points());
      measure(amplitudeFilters.apply(timeline, List.of(rest)));
    }

    private void sumLags() {
      int widest = widest(lags.fold(), floatsPerPoint(1, 2));
      FilterBank fast = new FilterBank(rateHz, grid.amplitudeBands(), widest);
      FilterBank slow = new FilterBank(rateHz, grid.phaseBands(), widest);
      for (Fold.Slice slice : lags.fold().slices(widest)) {
        FilterBank.Bands bands = fast.apply(timeline, slice.pieces());
        PhaseSink sink =
            lags.slice(slice.width(), band -> envelopes.get(band).centre(bands.amplitude(band)));
        eachGroup(slow.apply(timeline, slice.pieces()), sink);
      }
    }

    /** Adds each band to its envelope, and returns it less that envelope's mean so far. */
    private float[][] measure(FilterBank.Bands bands) {
      float[][] deviations = new float[amplitudes][];
      Arrays.parallelSetAll(
          deviations,
          band -> {
            float[] amplitude = bands.amplitude(band);
            envelopes.get(band).add(amplitude);
            return envelopes.get(band).centre(amplitude);
          });
      return deviations;
    }

    private float[] levels() {
      float[] levels = new float[amplitudes];
      for (int band = 0; band < amplitudes; band++) {
        levels[band] = envelopes.get(band).mean();
      }
      return levels;
    }

    private void eachGroup(FilterBank.Bands bands, PhaseSink sink) {
      IntStream.range(0, phases)
          .boxed()
          .gather(Gatherers.windowFixed(PHASES_PER_GROUP))
          .toList()
          .parallelStream()
          .forEach(group -> sink.add(group, bands::phase));
    }

    private int floatsPerPoint(int perAmplitude, int perPhase) {
      return perAmplitude * amplitudes + perPhase * phases + SPARE_FLOATS_PER_POINT;
    }

    private int widest(Fold fold, int floatsPerPoint) {
      int fitting = budgetFloats / floatsPerPoint / fold.rows();
      int width = Math.min(fold.columns(), Math.max(NARROWEST_SLICE, fitting));
      if (width > fitting) {
        Heap.require(
            (double) width * fold.rows() * floatsPerPoint * Float.BYTES,
            SHARE_OF_HEAP,
            "the bands and their surrogates",
            "use a coarser grid or fewer --surrogates");
      }
      return width;
    }
  }
}
