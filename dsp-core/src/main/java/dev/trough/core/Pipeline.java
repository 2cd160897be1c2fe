package dev.trough.core;

import dev.trough.core.internal.mss.ExactMss;
import dev.trough.core.internal.mss.MssEstimator;
import dev.trough.core.internal.mss.TroughFinder;
import dev.trough.core.internal.pipeline.Conditioner;
import dev.trough.core.internal.pipeline.Estimators;
import dev.trough.core.internal.pipeline.Validity;
import dev.trough.core.internal.warmup.Rehearsal;
import dev.trough.core.signal.SignalInfo;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns frames of µV into the MSS: guard, channels, reference, mains, bands, weights.
 *
 * <pre>{@code
 * if (pipeline.push(frame)) { use(pipeline.sample(), pipeline.mss()); }  // for each frame
 * while (pipeline.drain()) { use(pipeline.sample(), pipeline.mss()); }   // after the last
 * }</pre>
 *
 * That gives one output for every input. Where frames come in blocks, {@link #process} takes the
 * place of the pushes and is quicker. Output frames are always finite, hold the {@link
 * #channels()}, belong to the pipeline and change with the next push. Push NaN for a lost sample.
 */
public final class Pipeline implements Stage {
  private final SignalInfo input;
  private final Frame inputFrame;
  private final Conditioner conditioner;
  private final MssEstimator estimator;

  /** The estimator, if it is the exact one, which removes mains by itself and takes blocks. */
  private final @Nullable ExactMss exact;

  /** Referenced frames on their way to it. */
  private final float[] batch;

  private final int delaySamples;
  private final Validity validity;
  private final TroughFinder troughs;
  private @Nullable TroughListener listener;
  private long inputSamples;

  /** Pushes into the estimator: the input samples, then the extension that drains it. */
  private long steps;

  public Pipeline(SignalInfo input, PipelineSettings settings) {
    this.input = input;
    inputFrame = new Frame(input.channelCount());
    conditioner = new Conditioner(input, settings);
    estimator = Estimators.create(conditioner.channels(), settings, settings.model());
    exact = estimator instanceof ExactMss zeroPhase ? zeroPhase : null;
    delaySamples = estimator.delaySamples();
    int channels = conditioner.channels().channelCount();
    batch = new float[exact == null ? 0 : exact.batchFrames() * channels];
    validity = new Validity(channels, estimator.warmUpSamples(), estimator.spoiledSamples());
    troughs = new TroughFinder(channels, validity::isValid);
  }

  /** The channels of every output, with the rate. */
  public SignalInfo channels() {
    return conditioner.channels();
  }

  /** Takes one value of every input channel, and returns whether there is an output yet. */
  public boolean push(float[] microvolts, int offset) {
    inputFrame.copyFrom(microvolts, offset);
    return push(inputFrame);
  }

  /** Takes a frame of all input channels, and returns whether there is an output yet. */
  public boolean push(Frame microvolts) {
    condition(microvolts);
    return estimate();
  }

  /** The first half of a push, after which {@link #conditioned()} is ready. */
  public void condition(Frame microvolts) {
    checkReadyForInput();
    try {
      conditioner.push(microvolts);
      inputSamples++;
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(microvolts);
    }
  }

  /** The second half of a push. Returns whether there is an output yet. */
  public boolean estimate() {
    if (steps != inputSamples - 1) {
      throw new IllegalStateException("condition() must come before each estimate()");
    }
    step();
    return steps > delaySamples;
  }

  /**
   * Takes a block of interleaved frames, and gives the very MSS that a push of each would. The
   * output may be the input array. Afterwards all other methods describe the last frame, except
   * that the notches of {@link #conditioned()} may have started afresh.
   *
   * @return the number of frames written: all, once {@link #delaySamples()} have been taken
   */
  public int process(float[] microvolts, float[] mss, int frames) {
    return process(microvolts, 0, frames, mss, 0, sample -> {});
  }

  /** The watcher hears each {@link #sample()} at which {@link #isSpoiled} may have changed. */
  int process(
      float[] microvolts,
      int offset,
      int frames,
      float[] mss,
      int mssOffset,
      LongConsumer watcher) {
    checkReadyForInput();
    int inputs = input.channelCount();
    int outputs = channels().channelCount();
    int silent = Math.clamp(delaySamples - steps, 0, Math.max(0, frames));
    Objects.checkFromIndexSize(offset, (long) frames * inputs, microvolts.length);
    Objects.checkFromIndexSize(mssOffset, (long) (frames - silent) * outputs, mss.length);
    try {
      for (int done = 0; done < frames; ) {
        int from = offset + done * inputs;
        int to = mssOffset + Math.max(0, done - silent) * outputs;
        if (exact != null && listener == null) {
          int count = Math.min(frames - done, exact.roomFrames());
          pushBatch(exact, microvolts, from, count, watcher);
          exact.readMss(mss, to, count - Math.clamp(silent - done, 0, count));
          done += count;
        } else {
          if (push(microvolts, from)) {
            mss().copyTo(mss, to);
            watcher.accept(sample());
          }
          done++;
        }
      }
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(this);
    }
    return frames - silent;
  }

  private void pushBatch(
      ExactMss target, float[] microvolts, int offset, int frames, LongConsumer watcher) {
    int inputs = input.channelCount();
    boolean clear = conditioner.passes(microvolts, offset, frames);
    if (clear && conditioner.keepsFrames() && !validity.isAnySpoiled()) {
      inputFrame.copyFrom(microvolts, offset + (frames - 1) * inputs);
      conditioner.reference(inputFrame);
      validity.advance(frames);
      steps += frames;
      target.push(microvolts, offset, frames);
    } else {
      for (int frame = 0; frame < frames; frame++) {
        inputFrame.copyFrom(microvolts, offset + frame * inputs);
        Frame referenced =
            clear ? conditioner.reference(inputFrame) : conditioner.guard(inputFrame);
        referenced.copyTo(batch, frame * referenced.channels());
        judge();
        if (++steps > delaySamples) {
          watcher.accept(sample());
        }
      }
      target.push(batch, 0, frames);
    }
    inputSamples += frames;
    conditioner.restartNotches();
  }

  private void checkReadyForInput() {
    if (steps != inputSamples) {
      throw new IllegalStateException(
          steps > inputSamples
              ? "reset the pipeline after draining it"
              : "estimate() is still due");
    }
  }

  /** Moves to the next output still owed, as if the last frame went on. False when none is left. */
  public boolean drain() {
    if (inputSamples == 0 || sample() == inputSamples - 1) {
      return false;
    }
    validity.endInput();
    do {
      step();
    } while (sample() < 0);
    return true;
  }

  private void step() {
    judge();
    estimator.push(exact != null ? conditioner.referenced() : conditioner.output());
    steps++;
    if (listener != null) {
      troughs.push(sample(), estimator.delta(), estimator.gammaPower(), listener);
    }
  }

  private void judge() {
    validity.advance(1);
    if (!conditioner.isAllMeasured()) {
      for (int channel = 0; channel < channels().channelCount(); channel++) {
        if (!conditioner.isMeasured(channel)) {
          validity.spoil(channel);
          estimator.distrust(channel);
        }
      }
    }
  }

  /** The input sample that the outputs describe, from 0. It is negative until there is one. */
  public long sample() {
    return steps - 1 - delaySamples;
  }

  /** In µV². */
  public Frame mss() {
    return estimator.mss();
  }

  /** In radians, from 0 up to 2π: 0 is the peak and π the trough. */
  public Frame deltaPhase() {
    return estimator.deltaPhase();
  }

  /** In µV². */
  public Frame gammaPower() {
    return estimator.gammaPower();
  }

  /** The delta band itself, in µV. */
  public Frame delta() {
    return estimator.delta();
  }

  /** The gamma band itself, in µV. */
  public Frame gamma() {
    return estimator.gamma();
  }

  /** The expected cosine of the phase error, from 0 to 1. It is 1 for the exact MSS. */
  public Frame phaseConfidence() {
    return estimator.phaseConfidence();
  }

  /** The frame just pushed, with no delay, after reference and mains removal. In µV. */
  public Frame conditioned() {
    return conditioner.output();
  }

  /** Whether this channel of {@link #conditioned()} is a measurement, and not a stand-in. */
  public boolean isMeasured(int channel) {
    return conditioner.isMeasured(channel);
  }

  /** Whether a missing or railed sample still reaches this channel's outputs. */
  public boolean isSpoiled(int channel) {
    return validity.isSpoiled(channel);
  }

  public boolean isAnySpoiled() {
    return validity.isAnySpoiled();
  }

  /** Whether this channel's outputs rest on measurements alone: warm, unspoiled, not draining. */
  public boolean isValid(int channel) {
    return validity.isValid(channel);
  }

  /** Reports every delta trough, and so the spike windows. It replaces any earlier listener. */
  public void onTrough(TroughListener newListener) {
    listener = newListener;
  }

  /**
   * Takes every path through the JIT compiler on a made-up signal, then resets. Until then vector
   * code is slow and allocates, so call this before a device starts. Listeners hear nothing.
   */
  public void warmUp() {
    TroughListener waiting = listener;
    listener = (channel, startSample, lengthSamples, meanGammaPower, zScore) -> {};
    Rehearsal.run(this, input);
    listener = waiting;
    reset();
  }

  @Override
  public int delaySamples() {
    return delaySamples;
  }

  @Override
  public int warmUpSamples() {
    return validity.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    long stages = conditioner.memoryBytes() + estimator.memoryBytes() + troughs.memoryBytes();
    return inputFrame.memoryBytes() + stages;
  }

  @Override
  public void reset() {
    conditioner.reset();
    estimator.reset();
    validity.reset();
    troughs.reset();
    inputSamples = 0;
    steps = 0;
  }
}
