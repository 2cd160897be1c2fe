package dev.trough.bridge.internal.live;

import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.status.AtomicCounter;

/** A run that is being put together: the device is open, but has not started. */
public interface LiveSetup {
  /** The amplifier's channels and rate. */
  SignalInfo rawInfo();

  /** What enters the pipeline: {@link #rawInfo()}, or the output of the front stage. */
  SignalInfo inputInfo();

  /** The processed channels, at the pipeline's rate. */
  SignalInfo info();

  /** How many of the pipeline's samples the MSS and its parts lag the input. */
  int delaySamples();

  void add(LiveStage stage);

  /** Runs {@code agent} on a thread of its own, from the device's start to the end of the run. */
  void addBackground(Agent agent);

  MarkerWriter markers();

  /** A new switch, off at first. The reason is shown to the user: "scanner artefact". */
  TriggerHold triggerHold(String reason);

  /**
   * A counter for the summary, the sidecar and {@link Health}, named in camelCase. It is zeroed
   * after the rehearsal. One thread may write it.
   */
  AtomicCounter counter(String name);

  /**
   * Adds channels to the recorded output and the LSL outlet. A stage sets values in the returned
   * frame when it has new ones; they start as NaN and are written with every sample.
   */
  Frame publish(List<String> labels, String unit);

  /**
   * A ring that another thread drains. Each frame holds the given signals side by side, under
   * {@link LiveFrames#sample()}. Every marker comes too, at the pipeline's rate and naming
   * processed channels. It holds 4 s; what overflows is counted as {@code <name>Drops}.
   */
  SignalRing tap(String name, Signal... signals);

  /** Says that {@link LiveControl#startRecording} may be called, so the recorder must stand by. */
  void allowRecordingOnDemand();
}
