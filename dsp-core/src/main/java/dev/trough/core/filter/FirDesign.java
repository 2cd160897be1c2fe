package dev.trough.core.filter;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.filter.Windows;
import java.util.Locale;

/**
 * Windowed-sinc filters. All have an odd length and linear phase: the delay is length / 2. Up to
 * two million taps are made.
 */
public final class FirDesign {
  /** A Hamming filter's order times its transition width, as a share of the rate. */
  private static final double HAMMING_WIDTH = 3.3;

  private static final double USUAL_TRANSITION_HZ = 2;
  private static final double LEAST_ATTENUATION_DB = 20;
  private static final double MOST_ATTENUATION_DB = 200;
  private static final int MAX_ORDER = 2_000_000;

  private FirDesign() {}

  /** EEGLAB's default: a quarter of the low edge but 2 Hz or more, as far as there is room. */
  public static double transitionHz(double rateHz, Band band) {
    double roomHz = Math.min(band.lowHz(), rateHz / 2 - band.highHz());
    if (!(roomHz > 0)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the band %s to %s Hz does not fit a rate of %s Hz; keep it above 0 and below %s Hz",
              band.lowHz(),
              band.highHz(),
              rateHz,
              rateHz / 2));
    }
    return Math.min(Math.max(band.lowHz() / 4, USUAL_TRANSITION_HZ), roomHz);
  }

  /** The band-pass that defines the MSS: EEGLAB's default rule, corrected to pass no DC. */
  public static double[] bandPass(double rateHz, Band band) {
    return bandPass(rateHz, band, transitionHz(rateHz, band));
  }

  /** A Hamming band-pass with no gain at DC, 6 dB down half a transition outside each edge. */
  public static double[] bandPass(double rateHz, Band band, double transitionHz) {
    checkEdges(rateHz, band.lowHz(), band.highHz());
    double[] window = Windows.hamming(hammingLength(rateHz, transitionHz));
    double[] taps = windowedSinc((band.widthHz() + transitionHz) / 2 / rateHz, window);
    for (int tap = 0; tap < taps.length; tap++) {
      int lag = tap - taps.length / 2;
      taps[tap] *= 2 * Math.cos(2 * Math.PI * band.centreHz() / rateHz * lag);
    }
    double leak = sum(taps) / sum(window);
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] -= leak * window[tap];
    }
    return taps;
  }

  /** {@link #bandPass(double, Band)} and the Hilbert transform as one FIR of the same length. */
  public static ComplexTaps analytic(double rateHz, Band band) {
    return analytic(bandPass(rateHz, band));
  }

  /** Pairs band-pass taps with their Hilbert transform, cut to the same length. */
  public static ComplexTaps analytic(double[] bandPass) {
    double[] imaginary = new double[bandPass.length];
    for (int tap = 0; tap < bandPass.length; tap++) {
      for (int other = 1 - tap % 2; other < bandPass.length; other += 2) {
        imaginary[tap] += bandPass[other] * 2 / (Math.PI * (tap - other));
      }
    }
    return new ComplexTaps(bandPass, imaginary);
  }

  /** A Kaiser low-pass with unit gain at DC, about {@code attenuationDb} down from stopHz on. */
  public static double[] lowPass(
      double rateHz, double passHz, double stopHz, double attenuationDb) {
    checkEdges(rateHz, passHz, stopHz);
    if (!(attenuationDb >= LEAST_ATTENUATION_DB && attenuationDb <= MOST_ATTENUATION_DB)) {
      throw new BadInputException(
          "a filter cannot attenuate by " + attenuationDb + " dB; give 20 to 200");
    }
    int length = oddLength(Windows.kaiserOrder(attenuationDb, (stopHz - passHz) / rateHz));
    return windowedSinc((passHz + stopHz) / 2 / rateHz, Windows.kaiser(length, attenuationDb));
  }

  /** A Hamming high-pass with no gain at DC, 6 dB down half a transition below passHz. */
  public static double[] highPass(double rateHz, double passHz, double transitionHz) {
    checkEdges(rateHz, passHz - transitionHz, passHz);
    double[] window = Windows.hamming(hammingLength(rateHz, transitionHz));
    double[] taps = windowedSinc((passHz - transitionHz / 2) / rateHz, window);
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] = (tap == taps.length / 2 ? 1 : 0) - taps[tap];
    }
    return taps;
  }

  /** The gain of symmetric taps, their delay aside. It is negative where they invert. */
  public static double gain(double[] taps, double cyclesPerSample) {
    double angle = 2 * Math.PI * cyclesPerSample;
    double twiceCosine = 2 * Math.cos(angle);
    // Clenshaw's recurrence sums the cosine series from the outermost tap inwards.
    double inner = 0;
    double outer = 0;
    for (int tap = 0; tap < taps.length / 2; tap++) {
      double next = 2 * taps[tap] - outer + twiceCosine * inner;
      outer = inner;
      inner = next;
    }
    return taps.length % 2 == 1
        ? taps[taps.length / 2] + inner * twiceCosine / 2 - outer
        : (inner - outer) * Math.cos(angle / 2);
  }

  private static void checkEdges(double rateHz, double fromHz, double toHz) {
    if (!(fromHz >= 0 && toHz > fromHz && toHz <= rateHz / 2)) {
      throw new BadInputException(
          "a filter cannot have edges at "
              + fromHz
              + " and "
              + toHz
              + " Hz; let them rise from 0 to at most "
              + rateHz / 2
              + " Hz");
    }
  }

  private static int hammingLength(double rateHz, double transitionHz) {
    if (!(transitionHz > 0)) {
      throw new BadInputException(
          "a transition cannot be " + transitionHz + " Hz wide; give more than 0");
    }
    return oddLength(HAMMING_WIDTH * rateHz / transitionHz);
  }

  private static int oddLength(double leastOrder) {
    if (!(leastOrder > 0 && leastOrder <= MAX_ORDER)) {
      throw new BadInputException(
          "a filter would need over " + MAX_ORDER + " taps; move its edges away from 0 Hz");
    }
    return 2 * (int) Math.ceil(leastOrder / 2) + 1;
  }

  private static double[] windowedSinc(double cutoffCyclesPerSample, double[] window) {
    double[] taps = new double[window.length];
    for (int tap = 0; tap < taps.length; tap++) {
      int lag = tap - taps.length / 2;
      double angle = 2 * Math.PI * cutoffCyclesPerSample * lag;
      taps[tap] = window[tap] * (lag == 0 ? 1 : Math.sin(angle) / angle);
    }
    double dcGain = sum(taps);
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] /= dcGain;
    }
    return taps;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
