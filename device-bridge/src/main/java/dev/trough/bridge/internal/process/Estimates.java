package dev.trough.bridge.internal.process;

import dev.trough.bridge.stage.Signal;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.Conditioner;
import dev.trough.core.signal.SignalInfo;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pipeline of a run; or, where the rate cannot carry gamma, its conditioning alone. */
public final class Estimates {
  private final @Nullable Pipeline pipeline;
  private final @Nullable Conditioner conditioner;
  private final SignalInfo channels;
  private final Frame unknown;

  public Estimates(SignalInfo input, PipelineSettings settings, boolean withMss) {
    pipeline = withMss ? new Pipeline(input, settings) : null;
    conditioner = withMss ? null : new Conditioner(input, settings);
    channels = pipeline != null ? pipeline.channels() : conditioner().channels();
    unknown = new Frame(channels.channelCount());
    unknown.fill(Float.NaN);
  }

  public Optional<Pipeline> pipeline() {
    return Optional.ofNullable(pipeline);
  }

  public SignalInfo channels() {
    return channels;
  }

  public int delaySamples() {
    return pipeline == null ? 0 : pipeline.delaySamples();
  }

  /** Returns whether there is an MSS yet. */
  boolean push(Frame input) {
    if (pipeline == null) {
      conditioner().push(input);
      return false;
    }
    return pipeline.push(input);
  }

  Frame get(Signal signal, Frame input) {
    if (pipeline == null) {
      return signal == Signal.INPUT
          ? input
          : signal == Signal.CONDITIONED ? conditioner().output() : unknown;
    }
    return switch (signal) {
      case INPUT -> input;
      case CONDITIONED -> pipeline.conditioned();
      case MSS -> pipeline.mss();
      case DELTA_PHASE -> pipeline.deltaPhase();
      case GAMMA_POWER -> pipeline.gammaPower();
      case DELTA -> pipeline.delta();
      case GAMMA -> pipeline.gamma();
      case PHASE_CONFIDENCE -> pipeline.phaseConfidence();
    };
  }

  boolean isMeasured(int channel) {
    return pipeline == null ? conditioner().isMeasured(channel) : pipeline.isMeasured(channel);
  }

  boolean isValid(int channel) {
    return pipeline != null && pipeline.isValid(channel);
  }

  void reset() {
    if (pipeline == null) {
      conditioner().reset();
    } else {
      pipeline.reset();
    }
  }

  private Conditioner conditioner() {
    return Objects.requireNonNull(conditioner);
  }
}
