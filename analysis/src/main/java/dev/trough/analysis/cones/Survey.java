package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.Component;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.core.Frame;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Preprocessed frames taken evenly from all over a recording, and what they tell of it. */
final class Survey {
  private static final int MOST_FRAMES = 6000;
  private static final double PIECE_SECONDS = 4;
  private static final int MOST_PIECES = 40;

  /** By channel, then frame. */
  private final float[][] values;

  private final double[] stepSums;
  private final long[] steps;
  private final float[] previous;
  private int frames;
  private long seen;

  Survey(Recording recording, Preprocessor source) {
    int channels = recording.info().channelCount();
    values = new float[channels][MOST_FRAMES];
    stepSums = new double[channels];
    steps = new long[channels];
    previous = new float[channels];
    List<Stretch> pieces = pieces(recording);
    long total = pieces.stream().mapToLong(Stretch::length).sum();
    long stride = Math.max(1, Math.ceilDiv(total, MOST_FRAMES));
    for (Stretch piece : pieces) {
      Arrays.fill(previous, Float.NaN);
      source.restartAt(piece.start());
      source.readUpTo(piece.end(), frame -> take(frame, stride));
    }
  }

  /** The mean step from one sample to the next: 0 if flat, NaN if lost throughout. */
  double roughness(int channel) {
    return stepSums[channel] / steps[channel];
  }

  /** Every finite value of the given channels. */
  float[] pool(int[] channels) {
    float[] pool = new float[channels.length * frames];
    int size = 0;
    for (int channel : channels) {
      for (int frame = 0; frame < frames; frame++) {
        if (Float.isFinite(values[channel][frame])) {
          pool[size++] = values[channel][frame];
        }
      }
    }
    return Arrays.copyOf(pool, size);
  }

  /** The principal components of the given channels, largest first; others weigh nothing. */
  List<Component> components(int[] channels, int count, List<Integer> dropped) {
    double[][] centred = Arrays.stream(channels).mapToObj(this::centred).toArray(double[][]::new);
    double[][] covariance = new double[channels.length][channels.length];
    for (int row = 0; row < channels.length; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row][column] = ArrayMath.dot(centred[row], centred[column]);
        covariance[column][row] = covariance[row][column];
      }
    }
    Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(covariance, false);
    // The eigenvalue solver does not converge on a signal of low rank; this one does.
    SingularValueDecomposition axes = new SingularValueDecomposition(matrix);
    List<Component> components = new ArrayList<>();
    for (int index = 0; index < Math.min(count, channels.length); index++) {
      double[] weights = new double[values.length];
      double[] vector = axes.getU().getColumn(index);
      for (int member = 0; member < channels.length; member++) {
        weights[channels[member]] = vector[member];
      }
      double share = axes.getSingularValues()[index] / matrix.getTrace();
      components.add(new Component(index + 1, share, dropped.contains(index + 1), weights));
    }
    return components;
  }

  private static List<Stretch> pieces(Recording recording) {
    long length = Math.round(PIECE_SECONDS * recording.info().rateHz());
    List<Stretch> all = new ArrayList<>();
    for (Stretch stretch : Stretch.allOf(recording)) {
      for (long start = stretch.start(); start < stretch.end(); start += length) {
        all.add(new Stretch(start, stretch.nearest(start + length)));
      }
    }
    int count = Math.min(all.size(), MOST_PIECES);
    return IntStream.range(0, count)
        .mapToObj(index -> all.get(index * all.size() / count))
        .toList();
  }

  private void take(Frame frame, long stride) {
    boolean kept = seen++ % stride == 0;
    for (int channel = 0; channel < previous.length; channel++) {
      float value = frame.get(channel);
      float step = Math.abs(value - previous[channel]);
      if (Float.isFinite(step)) {
        stepSums[channel] += step;
        steps[channel]++;
      }
      previous[channel] = value;
      if (kept) {
        values[channel][frames] = value;
      }
    }
    frames += kept ? 1 : 0;
  }

  private double[] centred(int channel) {
    return ArrayMath.centredFinite(
        IntStream.range(0, frames).mapToDouble(at -> values[channel][at]).toArray());
  }
}
