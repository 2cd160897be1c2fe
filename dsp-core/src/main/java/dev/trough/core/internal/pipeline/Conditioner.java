package dev.trough.core.internal.pipeline;

import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Stage;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.mains.Mains;
import dev.trough.core.internal.reference.Montage;
import dev.trough.core.internal.reference.Rereferencer;
import dev.trough.core.signal.SignalInfo;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The causal front of the pipeline, with no delay: guard, channels, reference, mains. */
public final class Conditioner implements Stage {
  private final Guard guard;
  private final IntPredicate isInputMeasured;
  private final Montage montage;
  private final Rereferencer rereferencer;
  private final @Nullable BiquadCascade notches;
  private Frame referenced;
  private Frame output;

  public Conditioner(SignalInfo input, PipelineSettings settings) {
    montage = Montage.of(input, settings);
    guard = new Guard(input);
    isInputMeasured = guard::isMeasured;
    rereferencer = new Rereferencer(montage, guard);
    int channels = montage.output().channelCount();
    notches =
        settings.mainsHz() > 0
            ? new BiquadCascade(channels, Mains.notches(input.rateHz(), settings.mainsHz()))
            : null;
    referenced = new Frame(channels);
    output = referenced;
  }

  /** The channels of the output, with the rate. */
  public SignalInfo channels() {
    return montage.output();
  }

  public Montage montage() {
    return montage;
  }

  public void push(Frame microvolts) {
    guard(microvolts);
    removeMains();
  }

  /**
   * Shows the guard a block of interleaved frames. If that returns true, all are measured, and
   * {@link #reference} takes them. If not, nothing has happened, and {@link #guard} takes them.
   */
  public boolean passes(float[] microvolts, int offset, int frames) {
    return guard.pass(microvolts, offset, frames);
  }

  /** Whether a frame that the guard passes comes out of {@link #reference} as it is. */
  public boolean keepsFrames() {
    return rereferencer.keepsFrames();
  }

  /** The part of a push up to {@link #referenced()}. */
  public Frame guard(Frame microvolts) {
    return reference(guard.push(microvolts));
  }

  /** As {@link #guard}, for a frame that the guard has passed. */
  public Frame reference(Frame microvolts) {
    referenced = rereferencer.push(microvolts);
    return referenced;
  }

  /** Ends a push whose predecessors went past the notches, which therefore start afresh. */
  public void restartNotches() {
    if (notches != null) {
      notches.reset();
    }
    removeMains();
  }

  private void removeMains() {
    output = notches == null ? referenced : notches.push(referenced);
  }

  /** The latest frame before mains removal. */
  public Frame referenced() {
    return referenced;
  }

  public Frame output() {
    return output;
  }

  /** Whether this channel of the output rests on measurements, and not on a stand-in. */
  public boolean isMeasured(int channel) {
    return guard.isAllClear() || montage.restsOn(channel, isInputMeasured);
  }

  /** True promises that every channel is measured; false promises nothing. */
  public boolean isAllMeasured() {
    return guard.isAllClear();
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  @Override
  public int warmUpSamples() {
    return notches == null ? 0 : notches.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return guard.memoryBytes()
        + rereferencer.memoryBytes()
        + (notches == null ? 0 : notches.memoryBytes());
  }

  @Override
  public void reset() {
    guard.reset();
    rereferencer.reset();
    if (notches != null) {
      notches.reset();
    }
  }
}
