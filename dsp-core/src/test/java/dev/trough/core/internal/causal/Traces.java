package dev.trough.core.internal.causal;

import dev.trough.core.Frame;
import dev.trough.core.internal.mss.ExactMss;
import dev.trough.core.internal.mss.MssEstimator;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.fixtures.PhaseErrors;

/** An estimator's outputs, by channel and by the input sample that they describe. */
record Traces(double rateHz, float[][] mss, float[][] phase, float[][] confidence) {
  static Traces exact(float[] frames, int channels, double rateHz) {
    return of(new ExactMss(channels, rateHz, MssModel.THESIS, 0), frames, channels, rateHz);
  }

  static Traces lowDelay(float[] frames, int channels, double rateHz, int delayMillis) {
    int delaySamples = (int) (delayMillis * rateHz / 1000);
    return of(
        new LowDelayMss(channels, rateHz, MssModel.THESIS, delaySamples), frames, channels, rateHz);
  }

  /** A NaN is replaced by the last good sample and distrusted, as the pipeline does it. */
  static Traces of(MssEstimator estimator, float[] frames, int channels, double rateHz) {
    int samples = frames.length / channels;
    Traces traces =
        new Traces(
            rateHz,
            new float[channels][samples],
            new float[channels][samples],
            new float[channels][samples]);
    Frame frame = new Frame(channels);
    for (int sample = 0; sample < samples; sample++) {
      for (int channel = 0; channel < channels; channel++) {
        float value = frames[sample * channels + channel];
        if (Float.isNaN(value)) {
          estimator.distrust(channel);
        } else {
          frame.set(channel, value);
        }
      }
      estimator.push(frame);
      if (sample >= estimator.delaySamples()) {
        traces.keep(estimator, sample - estimator.delaySamples());
      }
    }
    return traces;
  }

  private void keep(MssEstimator estimator, int sample) {
    Frame phases = estimator.deltaPhase();
    Frame confidences = estimator.phaseConfidence();
    for (int channel = 0; channel < mss.length; channel++) {
      mss[channel][sample] = estimator.mss().get(channel);
      phase[channel][sample] = phases.get(channel);
      confidence[channel][sample] = confidences.get(channel);
    }
  }

  int sampleAt(double seconds) {
    return (int) (seconds * rateHz);
  }

  PhaseErrors phaseErrors(Traces truth, double fromSeconds, double toSeconds) {
    PhaseErrors errors = new PhaseErrors();
    for (int channel = 0; channel < phase.length; channel++) {
      for (int sample = sampleAt(fromSeconds); sample < sampleAt(toSeconds); sample++) {
        errors.add(phase[channel][sample] - truth.phase[channel][sample]);
      }
    }
    return errors;
  }

  /** The RMS difference of the MSS, as a share of the true one's RMS. */
  double mssError(Traces truth, double fromSeconds, double toSeconds) {
    double errorEnergy = 0;
    double trueEnergy = 0;
    for (int channel = 0; channel < mss.length; channel++) {
      for (int sample = sampleAt(fromSeconds); sample < sampleAt(toSeconds); sample++) {
        errorEnergy += Math.pow(mss[channel][sample] - truth.mss[channel][sample], 2);
        trueEnergy += Math.pow(truth.mss[channel][sample], 2);
      }
    }
    return Math.sqrt(errorEnergy / trueEnergy);
  }
}
