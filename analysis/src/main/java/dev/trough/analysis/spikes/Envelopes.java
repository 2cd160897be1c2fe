package dev.trough.analysis.spikes;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.Decimator;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.spikes.SettlingGuard;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every channel's Hilbert envelope over part of a recording, at about 200 Hz. A value carries the
 * sign of the band-passed signal, and is NaN where the channel was flat or lost.
 */
final class Envelopes {
  private static final int BLOCK_FRAMES = 256;
  private static final double ALIAS_ATTENUATION_DB = 60;
  private static final double OFFSET_CORNER_HZ = 1;

  /** A sharper filter would ring long enough to make one large spike into several. */
  private static final double TRANSITION_HZ = 8;

  private static final double SETTLING_SECONDS = 1.2;

  private final float[][] values;
  private final double rateHz;
  private final double startSeconds;

  Envelopes(Recording recording, long from, long to, Band band) {
    double inputHz = recording.info().rateHz();
    int channels = recording.info().channelCount();
    int factor = Math.max(1, (int) (inputHz / SpikeCriteria.ENVELOPE_RATE_HZ));
    rateHz = inputHz / factor;
    Decimator decimator = new Decimator(channels, factor, antiAlias(inputHz, band));
    BiquadCascade cleaner = new BiquadCascade(channels, offsetAndMains(inputHz));
    ComplexFir analytic = new ComplexFir(channels, FirDesign.analytic(bandPass(band)));
    SettlingGuard guard = new SettlingGuard(channels, inputHz, (int) (SETTLING_SECONDS * inputHz));
    startSeconds =
        (from - decimator.delaySamples() - (long) factor * analytic.delaySamples()) / inputHz;
    values = new float[channels][(int) Math.ceilDiv(to - from, factor)];

    float[] block = new float[BLOCK_FRAMES * channels];
    Frame frame = new Frame(channels);
    int filled = 0;
    recording.seek(from);
    for (long sample = from; sample < to; sample += BLOCK_FRAMES) {
      int frames = recording.read(block, (int) Math.min(BLOCK_FRAMES, to - sample));
      for (int index = 0; index < frames; index++) {
        frame.copyFrom(block, index * channels);
        guard.push(frame);
        if (decimator.push(cleaner.push(frame))) {
          analytic.push(decimator.output());
          store(filled++, analytic, guard);
        }
      }
    }
  }

  /** Shared, not copied. */
  float[] of(int channel) {
    return values[channel];
  }

  double rateHz() {
    return rateHz;
  }

  double secondsAt(double index) {
    return startSeconds + index / rateHz;
  }

  private void store(int index, ComplexFir analytic, SettlingGuard guard) {
    for (int channel = 0; channel < values.length; channel++) {
      float[] envelope = values[channel];
      if (guard.isSettled(channel)) {
        double real = analytic.real().get(channel);
        double imaginary = analytic.imaginary().get(channel);
        envelope[index] =
            (float) Math.copySign(Math.sqrt(real * real + imaginary * imaginary), real);
      } else {
        // Flatness shows only after a while, and the step into it is no spike either.
        boolean begins = index > 0 && !Float.isNaN(envelope[index - 1]);
        int earlier = begins ? (int) Math.ceil(SettlingGuard.FLAT_SECONDS * rateHz) : 0;
        Arrays.fill(envelope, Math.max(0, index - earlier), index + 1, Float.NaN);
      }
    }
  }

  private double[] antiAlias(double inputHz, Band band) {
    return inputHz == rateHz
        ? new double[] {1}
        : FirDesign.lowPass(inputHz, band.highHz(), rateHz - band.highHz(), ALIAS_ATTENUATION_DB);
  }

  private static List<Biquad> offsetAndMains(double inputHz) {
    List<Biquad> sections =
        new ArrayList<>(Biquad.butterworthHighPass(inputHz, OFFSET_CORNER_HZ, 1));
    sections.addAll(SpikeCriteria.mainsNotches(inputHz));
    return sections;
  }

  /** 6 dB down at the band's edges, or as near the high one as the rate allows. */
  private double[] bandPass(Band band) {
    double transitionHz = Math.min(TRANSITION_HZ, Math.min(band.lowHz(), band.widthHz() / 2));
    double highHz = Math.min(band.highHz(), (rateHz - transitionHz) / 2);
    Band flat = new Band(band.lowHz() + transitionHz / 2, highHz - transitionHz / 2);
    return FirDesign.bandPass(rateHz, flat, transitionHz);
  }
}
