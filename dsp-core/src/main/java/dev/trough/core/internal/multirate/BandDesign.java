package dev.trough.core.internal.multirate;

import dev.trough.core.BadInputException;
import dev.trough.core.filter.ComplexTaps;
import java.util.ArrayList;
import java.util.List;

/** Lays out one band: down to its working rate, through its complex FIR, and back up. */
final class BandDesign {
  /** A fast band fills more of its working rate, so it needs the longer interpolator. */
  private static final int POWER_POINTS = 4;

  private static final int PHASE_POINTS = 3;

  /** In reaches of the defining band-pass: the Hilbert transform spreads it to both sides. */
  private static final double POWER_REACH = 1.1;

  /** A slow band's transform dies away slowly. Looking back is free; looking ahead is delay. */
  private static final double PHASE_REACH_BACK = 1.75;

  private static final double PHASE_REACH_AHEAD = 1.4;
  private static final int MAX_TAPS = 4096;

  private final Descent descent;
  private final Ascent ascent;
  private final int aheadSamples;
  private final ComplexTaps taps;

  private BandDesign(BandTarget target, Descent descent, Ascent ascent, double back, double ahead) {
    this.descent = descent;
    this.ascent = ascent;
    double backSamples = Math.max(back * target.reachSamples(), target.notchReachSamples());
    aheadSamples =
        (int) Math.ceil(Math.max(ahead * target.reachSamples(), target.notchReachSamples()));
    double span = (backSamples + aheadSamples) / descent.factor();
    if (span > MAX_TAPS) {
      throw new BadInputException(
          "the band "
              + target.band().lowHz()
              + " to "
              + target.band().highHz()
              + " Hz needs too long a filter; move its edges away from 0 Hz and from half the"
              + " rate");
    }
    double centre = (double) aheadSamples / descent.factor();
    taps = ResponseFit.taps(target, descent, ascent, (int) span + 1, centre);
  }

  /** Its FIR is evaluated on every stride-th of its inputs. */
  static BandDesign forPower(BandTarget target, Descent descent, int stride) {
    double centreHz = target.band().centreHz();
    Ascent ascent =
        Ascent.of(descent.inputRateHz(), stride * descent.factor(), centreHz, POWER_POINTS);
    return new BandDesign(target, descent, ascent, POWER_REACH, POWER_REACH);
  }

  /** It lies so near 0 Hz that real weights interpolate it, at half the cost. */
  static BandDesign forPhase(BandTarget target, Descent descent) {
    Ascent ascent = Ascent.of(descent.inputRateHz(), descent.factor(), 0, PHASE_POINTS);
    return new BandDesign(target, descent, ascent, PHASE_REACH_BACK, PHASE_REACH_AHEAD);
  }

  /** The delay at which the outputs of each period rest on earlier periods alone. */
  int leastDelaySamples(int periodSamples) {
    return delayWithoutWait() + periodSamples - ascent.factor();
  }

  /** How many pushes after an input the output still depends on it. */
  int spanSamples(int delaySamples) {
    int behind = taps.length() * descent.factor() - aheadSamples;
    return delaySamples + ascent.delaySamples() + behind + descent.delaySamples();
  }

  /** The sums that give a period of the FIR's outputs, real and imaginary in turn. */
  List<Sum> filterSums(int periodSamples) {
    int stride = ascent.factor() / descent.factor();
    List<Sum> sums = new ArrayList<>();
    for (int end = stride; end <= periodSamples / descent.factor(); end += stride) {
      sums.add(new Sum(end - 1, taps.real()));
      sums.add(new Sum(end - 1, taps.imaginary()));
    }
    return sums;
  }

  /** The sums that give one part of a period at the input rate, this much delayed in all. */
  List<Sum> interpolationSums(int periodSamples, int delaySamples, boolean imaginary) {
    return ascent.sums(periodSamples, delaySamples - delayWithoutWait(), imaginary);
  }

  private int delayWithoutWait() {
    return descent.delaySamples() + aheadSamples + 1 + ascent.delaySamples();
  }
}
