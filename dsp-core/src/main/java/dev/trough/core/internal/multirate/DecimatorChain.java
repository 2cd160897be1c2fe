package dev.trough.core.internal.multirate;

import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Decimator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the steps of a {@link Descent} on a signal of differences. */
final class DecimatorChain {
  private final Decimator[] decimators;

  DecimatorChain(int channels, List<Descent.Step> steps) {
    decimators =
        steps.stream()
            .map(step -> new Decimator(channels, step.factor(), step.tapsForDifferences()))
            .toArray(Decimator[]::new);
  }

  /** Returns the output, if this input completes one. */
  @Nullable Frame push(Frame input) {
    Frame frame = input;
    for (Decimator decimator : decimators) {
      if (!decimator.push(frame)) {
        return null;
      }
      frame = decimator.output();
    }
    return frame;
  }

  long memoryBytes() {
    return Arrays.stream(decimators).mapToLong(Decimator::memoryBytes).sum();
  }

  void reset() {
    for (Decimator decimator : decimators) {
      decimator.reset();
    }
  }
}
