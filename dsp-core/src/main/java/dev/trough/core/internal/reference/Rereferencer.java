package dev.trough.core.internal.reference;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.simd.Arithmetic;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Montage} to the frames of a {@link Guard}. */
public final class Rereferencer implements Stage {
  private static final int NO_CHANNEL = -1;

  private final Selection active;
  private final @Nullable CommonAverage average;
  private final @Nullable Selection partners;
  private final int commonChannel;
  private final Frame output;

  public Rereferencer(Montage montage, Guard guard) {
    active = new Selection(guard.channels(), montage.active());
    average = montage.averaged().length > 0 ? new CommonAverage(montage.averaged(), guard) : null;
    long references = Arrays.stream(montage.subtracted()).distinct().count();
    commonChannel = references == 1 ? montage.subtracted()[0] : NO_CHANNEL;
    partners = references > 1 ? new Selection(guard.channels(), montage.subtracted()) : null;
    output = new Frame(montage.active().length);
  }

  /** Returns the output channels, which hold until the next push. */
  public Frame push(Frame input) {
    Frame chosen = active.from(input);
    if (average != null) {
      Arithmetic.subtract(chosen, average.next(input), output);
    } else if (partners != null) {
      Arithmetic.subtract(chosen, partners.from(input), output);
    } else if (commonChannel != NO_CHANNEL) {
      Arithmetic.subtract(chosen, input.get(commonChannel), output);
    } else {
      return chosen;
    }
    return output;
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  @Override
  public int warmUpSamples() {
    return 0;
  }

  @Override
  public long memoryBytes() {
    return active.memoryBytes()
        + output.memoryBytes()
        + (average == null ? 0 : average.memoryBytes())
        + (partners == null ? 0 : partners.memoryBytes());
  }

  @Override
  public void reset() {
    if (average != null) {
      average.reset();
    }
  }
}
