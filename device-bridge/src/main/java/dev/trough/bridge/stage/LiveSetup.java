package dev.trough.bridge.stage;

import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A run that is being put together: the amplifier is open, and no sample has been processed.
 * Nothing can be added once {@link LiveFeature#attach} has returned.
 */
public interface LiveSetup {
  /** What a feature has to tell at the end. */
  interface Conclusion {
    /** An entry of the summary, which must be fit for JSON. */
    void put(String key, Object value);

    /** A line of the printed outcome. */
    void say(String line);
  }

  /** The amplifier's channels and rate. */
  SignalInfo rawInfo();

  /** What enters the pipeline: {@link #rawInfo()}, or that after MR cleaning, at its lower rate. */
  SignalInfo inputInfo();

  /** The processed channels, at the pipeline's rate. */
  SignalInfo info();

  /** How many of the pipeline's samples the MSS and its parts lag the input. */
  int delaySamples();

  PipelineSettings settings();

  void add(LiveStage stage);

  MarkerWriter markers();

  /** A new switch, off at first. The reason is shown to the user: "scanner artefact". */
  TriggerHold triggerHold(String reason);

  /**
   * A counter for the summary, the sidecar and the monitor, named in camelCase. It is zeroed after
   * the warm-up.
   */
  AtomicLong counter(String name);

  /**
   * Adds channels to the recorded output and the LSL outlet. A stage sets values in the returned
   * frame when it has new ones; they start as NaN and are written with every sample.
   */
  Frame publish(List<String> labels, String unit);

  /**
   * Feeds {@code reader} on a thread of its own, where it may allocate and wait. Each frame holds
   * the given signals side by side, under {@link LiveFrames#sample()}. Every marker comes too, at
   * the pipeline's rate and naming processed channels. It may fall 4 s behind; what overflows is
   * counted as {@code <name>Drops}.
   */
  void tap(String name, SignalReader reader, Signal... signals);

  /**
   * As {@link #tap}, with the amplifier's own frames and markers, which go on if processing fails.
   */
  void tapRaw(String name, SignalReader reader);

  /** Adds a card to the monitor. */
  void panel(Panel panel);

  /** The reporter is called when a run that had samples is over, and has 2 s. */
  void atEnd(Consumer<Conclusion> reporter);

  /** Tells the operator. Any thread may call it, also during the run. */
  void warn(String causeAndCure);
}
