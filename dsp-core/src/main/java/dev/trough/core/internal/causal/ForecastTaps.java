package dev.trough.core.internal.causal;

import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.internal.simd.Rows;
import org.agrona.UnsafeApi;

/**
 * The part of a filter that lies on samples yet to come, folded back onto the latest ones.
 *
 * <p>With the model x[n] = Σ a[i]·x[n−1−i] + e[n], and h[r] the tap r + 1 samples ahead:
 *
 * <pre>
 * q[r] = h[r] + Σ a[i]·q[r+1+i]    the gain of the unknown e[n+1+r]
 * c[m] = Σ a[m+r]·q[r]             the tap on x[n−m]
 * </pre>
 *
 * Σ c[m]·x[n−m] equals forecasting and then filtering, and Σ |q|²·var(e) is its error variance. The
 * design advances a few steps on each sample, so no sample waits for all of it.
 */
final class ForecastTaps {
  private static final double FIRST_REDESIGN_SECONDS = 0.2;
  private static final double LONGEST_REDESIGN_SECONDS = 2;

  /** Each design takes this much longer than the last, as a maturing model changes less. */
  private static final double SLOWING = 1.15;

  private final BurgLattice model;
  private final ComplexTaps ahead;
  private final int order;
  private final Arithmetic math;
  private final double rateHz;
  private final Rows predictor;
  private final Rows gainsReal;
  private final Rows gainsImaginary;
  private Design current;
  private Design next;
  private int step;
  private double stepsOwed;
  private double redesignSeconds = FIRST_REDESIGN_SECONDS;

  private record Design(Rows real, Rows imaginary, Rows errorGain) {
    Design(int order, int channels) {
      this(new Rows(order, channels), new Rows(order, channels), new Rows(1, channels));
    }
  }

  ForecastTaps(BurgLattice model, ComplexTaps ahead, double rateHz) {
    this.model = model;
    this.ahead = ahead;
    order = model.order();
    int channels = model.channels();
    predictor = new Rows(order, channels);
    math = new Arithmetic(predictor.rowBytes());
    gainsReal = new Rows(ahead.length() + order, channels);
    gainsImaginary = new Rows(ahead.length() + order, channels);
    current = new Design(order, channels);
    next = new Design(order, channels);
    this.rateHz = rateHz;
  }

  /** Adds the forecast's share to the filter's output. */
  void apply(DelayLine history, long real, long imaginary) {
    Rows ring = history.rows();
    long newest = history.address(0);
    int beforeWrap =
        Math.min(order, (int) ((ring.address(ring.count() - 1) - newest) / ring.rowBytes()) + 1);
    applyRun(0, newest, beforeWrap, real, imaginary);
    if (beforeWrap < order) {
      applyRun(beforeWrap, ring.address(0), order - beforeWrap, real, imaginary);
    }
  }

  private void applyRun(int firstTap, long samples, int count, long real, long imaginary) {
    math.addDot(current.real().address(firstTap), samples, count, real);
    math.addDot(current.imaginary().address(firstTap), samples, count, imaginary);
  }

  /** The expected squared magnitude of the output's error, in µV². */
  float errorVariance(int channel) {
    return current.errorGain().get(0, channel) * model.variance(channel);
  }

  void advanceDesign() {
    stepsOwed += steps() / (redesignSeconds * rateHz);
    while (stepsOwed >= 1) {
      stepsOwed--;
      if (step < order) {
        raiseOrder(step);
      } else if (step < order + ahead.length()) {
        findGain(order + ahead.length() - 1 - step);
      } else {
        findTap(step - order - ahead.length());
      }
      step++;
      if (step == steps()) {
        adoptNext();
      }
    }
  }

  private int steps() {
    return 2 * order + ahead.length();
  }

  /** Levinson's step from reflection coefficients to those of the predictor. */
  private void raiseOrder(int stage) {
    long reflection = predictor.address(stage);
    if (stage == 0) {
      // All at once, because each stage makes up for the ripple in those before it.
      UnsafeApi.copyMemory(model.reflections(), reflection, predictor.memoryBytes());
    }
    for (int low = 0; 2 * low < stage; low++) {
      math.reflect(reflection, predictor.address(low), predictor.address(stage - 1 - low));
    }
  }

  private void findGain(int lead) {
    findGain(gainsReal, lead, (float) ahead.real()[lead]);
    findGain(gainsImaginary, lead, (float) ahead.imaginary()[lead]);
  }

  private void findGain(Rows gains, int lead, float tap) {
    long gain = gains.address(lead);
    math.fill(tap, gain);
    math.addDot(predictor.address(0), gains.address(lead + 1), order, gain);
    math.addDot(gain, gain, 1, next.errorGain().address(0));
  }

  private void findTap(int age) {
    findTap(gainsReal, age, next.real().address(age));
    findTap(gainsImaginary, age, next.imaginary().address(age));
  }

  private void findTap(Rows gains, int age, long tap) {
    math.fill(0, tap);
    math.addDot(predictor.address(age), gains.address(0), order - age, tap);
  }

  private void adoptNext() {
    Design finished = next;
    next = current;
    current = finished;
    math.fill(0, next.errorGain().address(0));
    redesignSeconds = Math.min(SLOWING * redesignSeconds, LONGEST_REDESIGN_SECONDS);
    step = 0;
  }

  long memoryBytes() {
    return 5 * predictor.memoryBytes() + 2 * gainsReal.memoryBytes() + 2L * math.rowBytes();
  }

  void reset() {
    current.real().clear();
    current.imaginary().clear();
    current.errorGain().clear();
    next.errorGain().clear();
    stepsOwed = 0;
    redesignSeconds = FIRST_REDESIGN_SECONDS;
    step = 0;
  }
}
