package dev.trough.core.internal.pipeline;

import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.Locale;

/** An output of the pipeline that can be written to a file. */
public enum OutputSignal {
  MSS("µV²"),
  DELTA_PHASE("rad"),
  GAMMA_POWER("µV²"),
  PHASE_CONFIDENCE("ARU");

  private final String unit;

  OutputSignal(String unit) {
    this.unit = unit;
  }

  public Frame of(Pipeline pipeline) {
    return switch (this) {
      case MSS -> pipeline.mss();
      case DELTA_PHASE -> pipeline.deltaPhase();
      case GAMMA_POWER -> pipeline.gammaPower();
      case PHASE_CONFIDENCE -> pipeline.phaseConfidence();
    };
  }

  /** The pipeline's channels in this signal's unit. */
  public SignalInfo describe(SignalInfo processed) {
    List<Channel> channels =
        processed.channels().stream()
            .map(
                channel ->
                    Channel.of(channel.label(), channel.type(), unit)
                        .withPosition(channel.position()))
            .toList();
    return new SignalInfo(channels, processed.rateHz());
  }

  /** As on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
