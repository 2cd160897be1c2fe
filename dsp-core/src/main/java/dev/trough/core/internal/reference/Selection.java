package dev.trough.core.internal.reference;

import dev.trough.core.Frame;
import java.util.Objects;
import java.util.stream.IntStream;
import org.agrona.UnsafeApi;

/** Copies chosen channels into a frame of their own, a run of neighbours at a time. */
final class Selection {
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
