package dev.trough.analysis.spikes;

import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Holds all channels around one mark at a time, free of offset, drift and mains: once as they are,
 * and once high-passed without a shift of phase. A channel with a lost value is all NaN.
 */
final class EpochReader {
  private static final double MARGIN_SECONDS = 0.6;
  private static final double SKETCH_RATE_HZ = 256;
  private static final double[] MAINS_HZ = {50, 60};

  /** Something to subtract: {@code shape}, times the sum of the signal under {@code probe}. */
  private record Nuisance(double[] probe, double[] shape) {}

  private final Recording recording;
  private final List<Stretch> stretches;
  private final double rateHz;
  private final int channels;
  private final int centre;
  private final List<Nuisance> nuisances = new ArrayList<>();
  private final BiquadCascade highPass;
  private final Frame frame;
  private final float[] block;
  private final float[][] wide;
  private final float[][] sharp;
  private long firstSample;

  EpochReader(Recording recording, double highPassHz) {
    this.recording = recording;
    stretches = Stretch.allOf(recording);
    rateHz = recording.info().rateHz();
    channels = recording.info().channelCount();
    centre = samples(Waveform.BEFORE_MILLIS / 1000.0 + MARGIN_SECONDS);
    int length = centre + samples(Waveform.AFTER_MILLIS / 1000.0 + MARGIN_SECONDS);
    highPass = new BiquadCascade(channels, Biquad.butterworthHighPass(rateHz, highPassHz, 1));
    frame = new Frame(channels);
    block = new float[length * channels];
    wide = new float[length][channels];
    sharp = new float[length][channels];
    addOffsetAndDrift(length);
    Arrays.stream(MAINS_HZ).filter(hz -> hz + 1 < rateHz / 2).forEach(hz -> addMains(length, hz));
  }

  /** Returns false, and holds nothing, when the epoch would cross an end or a pause. */
  boolean read(double seconds) {
    firstSample = Math.round(seconds * rateHz) - centre;
    long end = firstSample + wide.length;
    int margin = samples(MARGIN_SECONDS);
    for (Stretch stretch : stretches) {
      if (stretch.covers(firstSample + margin, end - margin)) {
        load(stretch.nearest(firstSample), stretch.nearest(end));
        nuisances.forEach(this::subtract);
        filterBothWays();
        return true;
      }
    }
    return false;
  }

  /** The high-passed frames within {@code reachSeconds} of the mark. Shared, not copied. */
  List<float[]> nearMark(double reachSeconds) {
    int reach = (int) (reachSeconds * rateHz);
    return Arrays.asList(sharp).subList(centre - reach, centre + reach + 1);
  }

  /** One channel at 1 kHz, starting at {@link #startSeconds()}. */
  double[] millisecondTrace(int channel, boolean highPassed) {
    double[] trace =
        Arrays.stream(highPassed ? sharp : wide).mapToDouble(row -> row[channel]).toArray();
    return Filtering.resample(trace, rateHz, Waveform.RATE_HZ);
  }

  /** One channel around the mark, less its median. Of each few samples the outermost is kept. */
  float[] sketch(int channel, double beforeSeconds, double afterSeconds) {
    int step = (int) Math.ceil(rateHz / SKETCH_RATE_HZ);
    double[] values =
        Arrays.stream(wide, centre - samples(beforeSeconds), centre + samples(afterSeconds) + 1)
            .mapToDouble(row -> row[channel])
            .toArray();
    double level = Statistics.median(values);
    float[] sketch = new float[Math.ceilDiv(values.length, step)];
    for (int index = 0; index < values.length; index++) {
      float value = (float) (values[index] - level);
      if (!(Math.abs(value) <= Math.abs(sketch[index / step]))) {
        sketch[index / step] = value;
      }
    }
    return sketch;
  }

  double startSeconds() {
    return firstSample / rateHz;
  }

  /** The sum over the other channels of |r| with this one, in the epoch around a peak. */
  double fieldExtent(int contact, double peakSeconds) {
    int from = samples(peakSeconds - startSeconds() - Waveform.BEFORE_MILLIS / 1000.0);
    int length = samples((Waveform.BEFORE_MILLIS + Waveform.AFTER_MILLIS) / 1000.0);
    double[] own =
        Arrays.stream(sharp, from, from + length).mapToDouble(row -> row[contact]).toArray();
    double ownMean = Statistics.mean(own);
    float[] sums = new float[channels];
    float[] squares = new float[channels];
    float[] products = new float[channels];
    for (int index = 0; index < length; index++) {
      float[] row = sharp[from + index];
      addScaled(sums, row, 1);
      addScaled(products, row, (float) (own[index] - ownMean));
      for (int channel = 0; channel < channels; channel++) {
        squares[channel] += row[channel] * row[channel];
      }
    }
    double extent = 0;
    for (int channel = 0; channel < channels; channel++) {
      double spread = squares[channel] - (double) sums[channel] * sums[channel] / length;
      double correlation = products[channel] / Math.sqrt(spread * products[contact]);
      extent += channel != contact && Double.isFinite(correlation) ? Math.abs(correlation) : 0;
    }
    return extent;
  }

  /** Margins that lie beyond the stretch repeat its first or last frame. */
  private void load(long from, long to) {
    recording.seek(from);
    int frames = recording.read(block, (int) (to - from));
    for (int index = 0; index < wide.length; index++) {
      int offset = channels * Math.clamp(firstSample + index - from, 0, frames - 1);
      System.arraycopy(block, offset, wide[index], 0, channels);
    }
    // Taking one frame away first keeps a large offset out of the float32 sums.
    float[] reference = wide[0].clone();
    for (float[] row : wide) {
      addScaled(row, reference, -1);
    }
  }

  private void subtract(Nuisance nuisance) {
    float[] amounts = new float[channels];
    for (int index = 0; index < wide.length; index++) {
      addScaled(amounts, wide[index], (float) nuisance.probe()[index]);
    }
    for (int index = 0; index < wide.length; index++) {
      addScaled(wide[index], amounts, (float) -nuisance.shape()[index]);
    }
  }

  private void filterBothWays() {
    highPass.reset();
    for (int index = 0; index < wide.length; index++) {
      frame.copyFrom(wide[index], 0);
      highPass.push(frame).copyTo(sharp[index], 0);
    }
    highPass.reset();
    for (int index = wide.length - 1; index >= 0; index--) {
      frame.copyFrom(sharp[index], 0);
      highPass.push(frame).copyTo(sharp[index], 0);
    }
  }

  /** A line through the means of the two margins, which the spike does not reach. */
  private void addOffsetAndDrift(int length) {
    int margin = samples(MARGIN_SECONDS);
    nuisances.add(new Nuisance(new double[length], new double[length]));
    nuisances.add(new Nuisance(new double[length], new double[length]));
    for (int index = 0; index < length; index++) {
      double late = (index - (margin - 1) / 2.0) / (length - margin);
      nuisances.get(0).probe()[index] = index < margin ? 1.0 / margin : 0;
      nuisances.get(0).shape()[index] = 1 - late;
      nuisances.get(1).probe()[index] = index >= length - margin ? 1.0 / margin : 0;
      nuisances.get(1).shape()[index] = late;
    }
  }

  /** A fitted sine takes far less of a narrow spike with it than a notch would. */
  private void addMains(int length, double mainsHz) {
    double[] taper = Welch.hann(length);
    for (double phase : new double[] {0, Math.PI / 2}) {
      double[] shape = new double[length];
      double[] probe = new double[length];
      Arrays.setAll(shape, index -> Math.cos(2 * Math.PI * mainsHz * index / rateHz + phase));
      Arrays.setAll(probe, index -> 4 * taper[index] * shape[index] / length);
      nuisances.add(new Nuisance(probe, shape));
    }
  }

  static void addScaled(float[] sum, float[] values, float weight) {
    for (int channel = 0; channel < sum.length; channel++) {
      sum[channel] += weight * values[channel];
    }
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }
}
