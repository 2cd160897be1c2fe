package dev.trough.analysis.cones;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads a recording through the broad band-pass and the removal of chosen components. The filter is
 * causal: it turns every channel's phase alike, and cones are made of differences of phase.
 */
final class Preprocessor {
  private static final int BLOCK_FRAMES = 256;

  private final Recording recording;
  private final List<double[]> droppedWeights;
  private final BiquadCascade bandPass;
  private final Frame frame;
  private final float[] block;
  private final float[] values;
  private long nextSample;

  /** Each dropped component is a unit vector over the channels. */
  Preprocessor(Recording recording, Band band, List<double[]> droppedWeights) {
    this.recording = recording;
    this.droppedWeights = droppedWeights;
    int channels = recording.info().channelCount();
    double rateHz = recording.info().rateHz();
    List<Biquad> sections = new ArrayList<>();
    if (band.lowHz() > 0) {
      sections.addAll(Biquad.butterworthHighPass(rateHz, band.lowHz(), 1));
    }
    if (band.highHz() < rateHz / 2) {
      sections.addAll(Biquad.butterworthLowPass(rateHz, band.highHz(), 2));
    }
    bandPass = new BiquadCascade(channels, sections);
    frame = new Frame(channels);
    block = new float[BLOCK_FRAMES * channels];
    values = new float[channels];
  }

  void restartAt(long sample) {
    recording.seek(sample);
    bandPass.reset();
    nextSample = sample;
  }

  long nextSample() {
    return nextSample;
  }

  /** Hands on every frame from the next one up to {@code end}. */
  void readUpTo(long end, Consumer<Frame> output) {
    while (nextSample < end) {
      int wanted = (int) Math.min(BLOCK_FRAMES, end - nextSample);
      int frames = recording.read(block, wanted);
      for (int index = 0; index < frames; index++) {
        frame.copyFrom(block, index * values.length);
        output.accept(withoutComponents(bandPass.push(frame)));
      }
      nextSample += wanted;
    }
  }

  private Frame withoutComponents(Frame filtered) {
    if (droppedWeights.isEmpty()) {
      return filtered;
    }
    filtered.copyTo(values, 0);
    for (double[] weights : droppedWeights) {
      double amount = 0;
      for (int channel = 0; channel < values.length; channel++) {
        amount += Float.isFinite(values[channel]) ? weights[channel] * values[channel] : 0;
      }
      for (int channel = 0; channel < values.length; channel++) {
        values[channel] -= (float) (amount * weights[channel]);
      }
    }
    frame.copyFrom(values, 0);
    return frame;
  }
}
