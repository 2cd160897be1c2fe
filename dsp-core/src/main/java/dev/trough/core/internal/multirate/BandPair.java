package dev.trough.core.internal.multirate;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Decimator;
import dev.trough.core.internal.simd.Arithmetic;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
 * undo it, and the decimators' droop, within their bands.
 */
public final class BandPair implements Stage {
  /** Working rates, in units of the band's top edge. They leave the decimators room to be short. */
  private static final double FAST_OVERSAMPLING = 3.1;

  /** Higher, so that the side lobes through which alpha reaches the delta phase are kept. */
  private static final double SLOW_OVERSAMPLING = 6.5;

  private final Frame previous;
  private final Frame difference;
  private final DecimatorChain toFastRate;
  private final DecimatorChain toSlowRate;
  private final AnalyticBand fast;
  private final AnalyticBand slow;
  private final int delaySamples;
  private final int warmUpSamples;
  private boolean started;

  /** With a {@code mainsHz} above 0, the bands have notches there and at its harmonics. */
  public BandPair(int channels, double rateHz, Band slowBand, Band fastBand, double mainsHz) {
    if (slowBand.highHz() > fastBand.highHz()) {
      throw new BadInputException("the delta band reaches above the gamma band; swap them");
    }
    BandTarget fastTarget = new BandTarget(rateHz, fastBand, mainsHz);
    BandTarget slowTarget = new BandTarget(rateHz, slowBand, mainsHz);
    double topHz = Math.max(fastTarget.topHz(), slowTarget.topHz());
    Descent fastDescent = Descent.from(rateHz).downTo(FAST_OVERSAMPLING * topHz, topHz);
    Descent slowDescent =
        fastDescent.downTo(SLOW_OVERSAMPLING * slowTarget.topHz(), slowTarget.topHz());
    BandDesign fastDesign = BandDesign.forPower(fastTarget, fastDescent);
    BandDesign slowDesign = BandDesign.forPhase(slowTarget, slowDescent);
    delaySamples = Math.max(fastDesign.leastDelaySamples(), slowDesign.leastDelaySamples());
    warmUpSamples =
        Math.max(fastDesign.spanSamples(delaySamples), slowDesign.spanSamples(delaySamples));
    previous = new Frame(channels);
    difference = new Frame(channels);
    toFastRate = new DecimatorChain(channels, fastDescent.steps());
    toSlowRate = new DecimatorChain(channels, slowDescent.stepsAfter(fastDescent));
    fast = new AnalyticBand(channels, fastDesign, delaySamples);
    slow = new AnalyticBand(channels, slowDesign, delaySamples);
  }

  /** The first frame stands for all earlier time. */
  public void push(Frame input) {
    if (!started) {
      previous.copyFrom(input);
      started = true;
    }
    Arithmetic.difference(input, previous, difference);
    fast.tick();
    slow.tick();
    Frame atFastRate = toFastRate.push(difference);
    if (atFastRate != null) {
      fast.push(atFastRate);
      Frame atSlowRate = toSlowRate.push(atFastRate);
      if (atSlowRate != null) {
        slow.push(atSlowRate);
      }
    }
  }

  public AnalyticBand slow() {
    return slow;
  }

  public AnalyticBand fast() {
    return fast;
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
    long decimators = toFastRate.memoryBytes() + toSlowRate.memoryBytes();
    long frames = (long) previous.memoryBytes() + difference.memoryBytes();
    return frames + decimators + fast.memoryBytes() + slow.memoryBytes();
  }

  @Override
  public void reset() {
    started = false;
    toFastRate.reset();
    toSlowRate.reset();
    fast.reset();
    slow.reset();
  }

  /** Runs the steps of a {@link Descent} on a signal of differences. */
  private static final class DecimatorChain {
    private final Decimator[] decimators;

    DecimatorChain(int channels, List<Descent.Step> steps) {
      decimators =
          steps.stream()
              .map(step -> new Decimator(channels, step.factor(), step.tapsForDifferences()))
              .toArray(Decimator[]::new);
    }

    /** Returns the output, if this input completes one. */
    @Nullable Frame push(Frame input) {
      Frame frame = input;
      for (Decimator decimator : decimators) {
        if (!decimator.push(frame)) {
          return null;
        }
        frame = decimator.output();
      }
      return frame;
    }

    long memoryBytes() {
      return Arrays.stream(decimators).mapToLong(Decimator::memoryBytes).sum();
    }

    void reset() {
      for (Decimator decimator : decimators) {
        decimator.reset();
      }
    }
  }
}
