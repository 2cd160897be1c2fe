package dev.trough.core.internal.cones;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import java.util.Arrays;

/**
 * Finds stable cones in one analytic sample after another.
 *
 * <pre>
 * apex      the wrapped phase differences to all neighbours have one sign
 * gradient  mean of |difference| / distance
 * velocity  2π·F / gradient, with F from the apex's first difference of phase
 * stable    the sign has held, F is in the band and the velocity in range
 * </pre>
 *
 * The sign of a wrapped difference is that of a cross product, so arctangents are taken only at the
 * few electrodes that are an apex.
 */
public final class ApexFinder {
  private static final double METRES_PER_MILLIMETRE = 1e-3;

  private final ConeCriteria criteria;
  private final double secondsPerSample;
  private final double lowestRadiansPerSample;
  private final double highestRadiansPerSample;
  private final int[] inner;
  private final int[][] neighbours;
  private final double[][] metres;

  private float[] real;
  private float[] imaginary;
  private float[] previousReal;
  private float[] previousImaginary;

  /** For how many samples each inner electrode has led (above 0) or lagged (below 0). */
  private final int[] held;

  private final boolean[] wasStable;

  ApexFinder(ElectrodeMesh mesh, Band band, double rateHz, ConeCriteria criteria) {
    this.criteria = criteria;
    secondsPerSample = 1 / rateHz;
    lowestRadiansPerSample = 2 * Math.PI * band.lowHz() / rateHz;
    highestRadiansPerSample = 2 * Math.PI * band.highHz() / rateHz;
    inner = mesh.withRole(Role.INNER);
    neighbours = Arrays.stream(inner).mapToObj(mesh::neighbours).toArray(int[][]::new);
    metres = new double[inner.length][];
    for (int apex = 0; apex < inner.length; apex++) {
      metres[apex] = new double[neighbours[apex].length];
      for (int spoke = 0; spoke < metres[apex].length; spoke++) {
        metres[apex][spoke] =
            METRES_PER_MILLIMETRE * mesh.millimetresBetween(inner[apex], neighbours[apex][spoke]);
      }
    }
    int channels = mesh.channels().size();
    real = new float[channels];
    imaginary = new float[channels];
    previousReal = new float[channels];
    previousImaginary = new float[channels];
    held = new int[inner.length];
    wasStable = new boolean[inner.length];
  }

  /** Takes the next analytic sample. */
  public void load(Frame realPart, Frame imaginaryPart) {
    float[] spareReal = previousReal;
    float[] spareImaginary = previousImaginary;
    previousReal = real;
    previousImaginary = imaginary;
    real = spareReal;
    imaginary = spareImaginary;
    realPart.copyTo(real, 0);
    imaginaryPart.copyTo(imaginary, 0);
  }

  public void count(ConeCounts counts) {
    for (int apex = 0; apex < inner.length; apex++) {
      int sign = sign(apex, counts);
      boolean continues = sign * held[apex] > 0;
      held[apex] = sign * (continues ? Math.min(sign * held[apex] + 1, criteria.holdSamples()) : 1);
      boolean stable = Math.abs(held[apex]) == criteria.holdSamples() && countFrame(apex, counts);
      if (stable && !(continues && wasStable[apex])) {
        counts.countCone(inner[apex]);
      }
      wasStable[apex] = stable;
    }
  }

  public void reset() {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    Arrays.fill(held, 0);
    Arrays.fill(wasStable, false);
  }

  long memoryBytes() {
    return 4L * Float.BYTES * real.length + (long) (Integer.BYTES + 1) * inner.length;
  }

  /** 1 where the electrode leads all its neighbours, −1 where it lags them all, else 0. */
  private int sign(int apex, ConeCounts counts) {
    float ownReal = real[inner[apex]];
    float ownImaginary = imaginary[inner[apex]];
    int leads = 0;
    int lags = 0;
    float crosses = 0;
    for (int other : neighbours[apex]) {
      float cross = ownImaginary * real[other] - ownReal * imaginary[other];
      leads += cross > 0 ? 1 : 0;
      lags += cross < 0 ? 1 : 0;
      crosses += cross;
    }
    if (!Float.isNaN(crosses)) {
      counts.countExamined(inner[apex], secondsPerSample);
    }
    int all = neighbours[apex].length;
    return (leads == all ? 1 : 0) - (lags == all ? 1 : 0);
  }

  private boolean countFrame(int apex, ConeCounts counts) {
    int channel = inner[apex];
    double step = lead(channel, previousReal[channel], previousImaginary[channel]);
    if (!(step >= lowestRadiansPerSample && step <= highestRadiansPerSample)) {
      return false;
    }
    double gradients = 0;
    for (int spoke = 0; spoke < neighbours[apex].length; spoke++) {
      int other = neighbours[apex][spoke];
      gradients += Math.abs(lead(channel, real[other], imaginary[other])) / metres[apex][spoke];
    }
    double velocity = step / secondsPerSample * neighbours[apex].length / gradients;
    boolean inRange =
        velocity >= criteria.slowestMetresPerSecond()
            && velocity <= criteria.fastestMetresPerSecond();
    if (inRange) {
      counts.countFrame(channel, held[apex] > 0, velocity);
    }
    return inRange;
  }

  /** The channel's phase less that of another value, from −π to π. */
  private double lead(int channel, double otherReal, double otherImaginary) {
    return Math.atan2(
        imaginary[channel] * otherReal - real[channel] * otherImaginary,
        real[channel] * otherReal + imaginary[channel] * otherImaginary);
  }
}
