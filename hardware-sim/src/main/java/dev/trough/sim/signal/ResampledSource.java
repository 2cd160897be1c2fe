package dev.trough.sim.signal;

import dev.trough.core.internal.filter.SincKernel;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/** A signal at another rate, by windowed-sinc interpolation. Markers go to the nearest sample. */
public final class ResampledSource implements SignalSource {
  /** Zero crossings of the sinc on each side. */
  private static final int LOBES = 12;

  private static final SincKernel KERNEL = SincKernel.lanczos(LOBES);

  private record Pending(long sample, String type, String description) {}

  private final SignalSource source;
  private final SignalInfo info;
  private final double inputsPerOutput;
  private final double inputsPerLobe;
  private final int reach;
  private final float[][] history;
  private final double[] sums;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final MarkerListener collector;
  private long inputs;
  private long outputs;
  private boolean sourceEnded;

  private ResampledSource(SignalSource source, double rateHz) {
    this.source = source;
    info = new SignalInfo(source.info().channels(), rateHz);
    inputsPerOutput = source.info().rateHz() / rateHz;
    inputsPerLobe = Math.max(1, inputsPerOutput);
    reach = (int) Math.ceil(LOBES * inputsPerLobe);
    history = new float[2 * reach + 1][info.channelCount()];
    sums = new double[info.channelCount()];
    collector =
        (type, description) ->
            pending.add(new Pending(Math.round(inputs / inputsPerOutput), type, description));
  }

  /** The source itself if it has that rate already. */
  public static SignalSource to(double rateHz, SignalSource source) {
    return source.info().rateHz() == rateHz ? source : new ResampledSource(source, rateHz);
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    double position = outputs * inputsPerOutput;
    long centre = (long) position;
    while (!sourceEnded && inputs <= centre + reach) {
      sourceEnded = !source.next(row(inputs), collector);
      inputs += sourceEnded ? 0 : 1;
    }
    if (centre >= inputs) {
      return false;
    }
    Arrays.fill(sums, 0);
    double totalWeight = 0;
    for (long input = centre - reach + 1; input <= centre + reach; input++) {
      double weight = KERNEL.weight((input - position) / inputsPerLobe);
      float[] row = row(Math.clamp(input, 0, inputs - 1));
      for (int channel = 0; channel < sums.length; channel++) {
        sums[channel] += weight * row[channel];
      }
      totalWeight += weight;
    }
    for (int channel = 0; channel < sums.length; channel++) {
      frame[channel] = (float) (sums[channel] / totalWeight);
    }
    while (!pending.isEmpty() && pending.element().sample() <= outputs) {
      Pending marker = pending.remove();
      markers.onMarker(marker.type(), marker.description());
    }
    outputs++;
    return true;
  }

  private float[] row(long input) {
    return history[(int) (input % history.length)];
  }
}
