package dev.trough.core.internal.reference;

import dev.trough.core.Frame;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.simd.Arithmetic;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Montage} to the frames of a {@link Guard}. */
public final class Rereferencer {

  private final Selection active;
  private final @Nullable CommonAverage average;
  private final @Nullable Selection partners;
  private final int[][] subtracted;
  private final boolean isCommon;
  private final Frame output;

  public Rereferencer(Montage montage, Guard guard) {
    active = new Selection(guard.channels(), montage.active());
    average = montage.averaged().length > 0 ? new CommonAverage(montage.averaged(), guard) : null;
    subtracted = montage.subtracted();
    isCommon =
        subtracted.length > 0
            && Arrays.stream(subtracted).allMatch(each -> Arrays.equals(each, subtracted[0]));
    int[] all = Arrays.stream(subtracted).flatMapToInt(Arrays::stream).toArray();
    partners =
        !isCommon && all.length > 0 && all.length == subtracted.length
            ? new Selection(guard.channels(), all)
            : null;
    output = new Frame(montage.active().length);
  }

  /** Returns the output channels, which hold until the next push. */
  public Frame push(Frame input) {
    Frame chosen = active.from(input);
    if (average != null) {
      Arithmetic.subtract(chosen, average.next(input), output);
    } else if (partners != null) {
      Arithmetic.subtract(chosen, partners.from(input), output);
    } else if (isCommon) {
      Arithmetic.subtract(chosen, (float) mean(input, subtracted[0]), output);
    } else if (subtracted.length > 0) {
      for (int channel = 0; channel < subtracted.length; channel++) {
        output.set(channel, (float) (chosen.get(channel) - mean(input, subtracted[channel])));
      }
    } else {
      return chosen;
    }
    return output;
  }

  private static double mean(Frame input, int[] channels) {
    double sum = 0;
    for (int channel : channels) {
      sum += input.get(channel);
    }
    return sum / channels.length;
  }

  /** Whether every push returns its input. */
  public boolean keepsFrames() {
    return active.keepsAll && average == null && subtracted.length == 0;
  }

  public long memoryBytes() {
    return active.memoryBytes()
        + output.memoryBytes()
        + (average == null ? 0 : average.memoryBytes())
        + (partners == null ? 0 : partners.memoryBytes());
  }

  public void reset() {
    if (average != null) {
      average.reset();
    }
  }

  /** Copies chosen channels into a frame of their own, a run of neighbours at a time. */
  private static final class Selection {
    private final int[] indices;

    /** Where in {@link #indices} each run starts, and then their count. */
    private final int[] runStarts;

    private final Frame input;
    private final Frame output;
    private final boolean keepsAll;

    Selection(int inputChannels, int[] indices) {
      this.indices = indices.clone();
      IntStream.of(indices).forEach(index -> Objects.checkIndex(index, inputChannels));
      runStarts =
          IntStream.rangeClosed(0, indices.length)
              .filter(i -> i == 0 || i == indices.length || indices[i] != indices[i - 1] + 1)
              .toArray();
      keepsAll = indices.length == inputChannels && runStarts.length == 2;
      input = new Frame(inputChannels);
      output = new Frame(indices.length);
    }

    /** Returns the chosen channels: the frame itself, if they are all of it. */
    Frame from(Frame frame) {
      if (keepsAll) {
        return frame;
      }
      long source = input.addressOf(frame);
      for (int run = 0; run + 1 < runStarts.length; run++) {
        long start = runStarts[run];
        UnsafeApi.copyMemory(
            source + (long) indices[runStarts[run]] * Float.BYTES,
            output.address() + start * Float.BYTES,
            (runStarts[run + 1] - start) * Float.BYTES);
      }
      return output;
    }

    long memoryBytes() {
      return (long) input.memoryBytes() + output.memoryBytes();
    }
  }
}
