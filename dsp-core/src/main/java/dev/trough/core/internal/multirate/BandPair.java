package dev.trough.core.internal.multirate;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import java.util.Arrays;
import java.util.List;

/**
 * The zero-phase analytic signals of two bands, aligned, at a cost that does not grow with the
 * rate.
 *
 * <pre>
 * x ─ difference ─ decimate ─┬──────────── complex FIR ─ interpolate ─ fast
 *                            └─ decimate ─ complex FIR ─ interpolate ─ slow
 * </pre>
 *
 * The difference removes any offset before float32 sums could round it into noise. The complex FIRs
 * undo it, and the droop of the other stages, within their bands.
 *
 * <p>The filters run whenever a period (see {@link Tiling}) is complete, and the outputs of a
 * period rest on earlier ones alone. A single frame and a long block therefore take the same path.
 */
public final class BandPair implements Stage {
  /** Working rates, in units of the band's top edge. They leave the decimators room to be short. */
  private static final double FAST_OVERSAMPLING = 3.1;

  /** Higher, so that the side lobes through which alpha reaches the delta phase are kept. */
  private static final double SLOW_OVERSAMPLING = 6.5;

  /** The rate of the fast FIR's complex outputs, in units of the band's width. */
  private static final double OUTPUT_OVERSAMPLING = 2.4;

  private final Tiling tiling;
  private final Inlet inlet;

  /** The differences at the input rate, and after each decimator. */
  private final Planes[] rates;

  private final PolyphaseFir[] decimators;
  private final Window window;
  private final AnalyticBand fast;
  private final AnalyticBand slow;
  private final int delaySamples;
  private final int warmUpSamples;
  private int wholePeriods;

  /** The filters run again once the batch has this many frames. */
  private int dueFrames;

  /** With a {@code mainsHz} above 0, the bands have notches there and at its harmonics. */
  public BandPair(int channels, double rateHz, Band slowBand, Band fastBand, double mainsHz) {
    if (slowBand.highHz() > fastBand.highHz()) {
      throw new BadInputException("the delta band reaches above the gamma band; swap them");
    }
    BandTarget fastTarget = new BandTarget(rateHz, fastBand, mainsHz);
    BandTarget slowTarget = new BandTarget(rateHz, slowBand, mainsHz);
    double topHz = Math.max(fastTarget.topHz(), slowTarget.topHz());
    Descent input = Descent.from(rateHz);
    Descent toFast = input.by(input.roomTo(FAST_OVERSAMPLING * topHz), topHz);
    int slowRoom = toFast.roomTo(SLOW_OVERSAMPLING * slowTarget.topHz());
    int stride = Math.min(slowRoom, toFast.roomTo(OUTPUT_OVERSAMPLING * fastTarget.widthHz()));
    Descent toSlow = toFast.by(slowRoom - slowRoom % stride, slowTarget.topHz());
    BandDesign fastDesign = BandDesign.forPower(fastTarget, toFast, stride);
    BandDesign slowDesign = BandDesign.forPhase(slowTarget, toSlow);

    int period = toSlow.factor();
    delaySamples =
        Math.max(fastDesign.leastDelaySamples(period), slowDesign.leastDelaySamples(period))
            + Tiling.SPARE_PERIODS * period;
    warmUpSamples =
        Math.max(fastDesign.spanSamples(delaySamples), slowDesign.spanSamples(delaySamples));
    tiling = Tiling.of(channels, period);
    inlet = new Inlet(tiling);
    decimators = new PolyphaseFir[toSlow.steps().size()];
    rates = new Planes[decimators.length + 1];
    int fastRate = toFast.steps().size();
    for (int rate = 0; rate < rates.length; rate++) {
      boolean last = rate == decimators.length;
      List<Sum> onward =
          last ? slowDesign.filterSums(period) : toSlow.steps().get(rate).sums(period);
      int forFast = rate == fastRate ? Sum.history(fastDesign.filterSums(period)) : 0;
      int count = last ? 1 : period / toSlow.steps().get(rate).spacing();
      rates[rate] = new Planes(tiling, count, Math.max(Sum.history(onward), forFast));
      if (!last) {
        decimators[rate] = new PolyphaseFir(tiling, rates[rate], onward);
      }
    }
    window = new Window(tiling);
    fast = new AnalyticBand(tiling, window, rates[fastRate], fastDesign, delaySamples);
    slow = new AnalyticBand(tiling, window, rates[decimators.length], slowDesign, delaySamples);
    beginBatch();
  }

  /** The first frame stands for all earlier time. */
  public void push(Frame input) {
    makeRoom();
    inlet.add(input);
    if (inlet.frames() >= dueFrames) {
      filter();
    }
  }

  /** Takes up to {@link #roomFrames()} interleaved frames. */
  public void push(float[] interleaved, int offset, int frames) {
    makeRoom();
    inlet.add(interleaved, offset, frames);
    if (inlet.frames() >= dueFrames) {
      filter();
    }
  }

  /** The most frames that the next push can take: 1 to {@link #batchFrames()}. */
  public int roomFrames() {
    return batchFrames() - inlet.frames() % batchFrames();
  }

  public int batchFrames() {
    return tiling.batchFrames();
  }

  /** Takes the window to one output of the latest push; 0 is its last. Go through them in order. */
  public void goTo(int framesAgo) {
    window.goTo(Math.max(0, inlet.frames() - 1 - framesAgo), wholePeriods + Tiling.SPARE_PERIODS);
  }

  public Window window() {
    return window;
  }

  public AnalyticBand slow() {
    return slow;
  }

  public AnalyticBand fast() {
    return fast;
  }

  private void makeRoom() {
    if (wholePeriods < tiling.batchPeriods()) {
      return;
    }
    inlet.nextBatch();
    for (Planes rate : rates) {
      rate.nextBatch();
    }
    fast.nextBatch();
    slow.nextBatch();
    beginBatch();
  }

  private void beginBatch() {
    window.clear();
    wholePeriods = 0;
    dueFrames = tiling.nextDue(0, Tiling.SPARE_PERIODS) * tiling.periodSamples();
  }

  private void filter() {
    int periods = inlet.frames() / tiling.periodSamples() - wholePeriods;
    inlet.deal(wholePeriods, periods, rates[0]);
    for (int rate = 0; rate < decimators.length; rate++) {
      decimators[rate].run(wholePeriods, periods, rates[rate + 1]);
    }
    wholePeriods += periods;
    fast.advanceTo(wholePeriods);
    slow.advanceTo(wholePeriods);
    dueFrames = tiling.nextDue(wholePeriods, Tiling.SPARE_PERIODS) * tiling.periodSamples();
  }

  @Override
  public int delaySamples() {
    return delaySamples;
  }

  @Override
  public int warmUpSamples() {
    return warmUpSamples;
  }

  @Override
  public long memoryBytes() {
    return inlet.memoryBytes()
        + Arrays.stream(rates).mapToLong(Planes::memoryBytes).sum()
        + Arrays.stream(decimators).mapToLong(PolyphaseFir::memoryBytes).sum()
        + window.memoryBytes()
        + fast.memoryBytes()
        + slow.memoryBytes();
  }

  @Override
  public void reset() {
    inlet.reset();
    for (Planes rate : rates) {
      rate.reset();
    }
    fast.reset();
    slow.reset();
    beginBatch();
  }
}
