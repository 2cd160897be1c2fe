package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.closedloop.ClosedLoop;
import dev.trough.bridge.internal.closedloop.TriggerPlan;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.live.TriggerHold;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.trigger.TriggerDetector;
import dev.trough.core.internal.trigger.TriggerSettings;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/** Collects what happens to the frames of a run: stages, triggers and rings. */
public final class RunBuilder implements LiveSetup {
  /** How long a disk may stall. It also takes the burst that fills a gap after a silence. */
  private static final double RECORDER_SECONDS = 10;

  /** Room for a source that runs ahead of real time. */
  private static final long RECORDER_LEAST_BYTES = 12_000_000;

  private static final double TAP_SECONDS = 4;
  private static final double MILLIS_PER_SECOND = 1e3;

  private final RunContext context = new RunContext();
  private final SignalInfo rawInfo;
  private final FrontStage front;
  private final PipelineSettings settings;
  private final Pipeline pipeline;
  private final MarkerRouter markers;
  private final OutputFeed outputs;
  private final List<LiveStage> stages = new ArrayList<>();
  private final List<Agent> background = new ArrayList<>();
  private final List<TriggerHold> holds = new ArrayList<>();
  private @Nullable SignalRing rawRing;
  private @Nullable ClosedLoop closedLoop;
  private int triggerChannel;

  /**
   * Builds the pipeline.
   *
   * @param result picks the output that is recorded and published
   * @param describe gives the processed channels that output's unit
   */
  public RunBuilder(
      SignalInfo rawInfo,
      FrontStage front,
      PipelineSettings settings,
      Function<Pipeline, Frame> result,
      UnaryOperator<SignalInfo> describe) {
    this.rawInfo = rawInfo;
    this.front = front;
    this.settings = settings;
    pipeline = new Pipeline(front.outputInfo(), settings);
    markers = new MarkerRouter(rawInfo, info(), context.counters().get(Count.MARKERS));
    outputs = new OutputFeed(pipeline, result, describe.apply(info()));
  }

  /** Closes the loop. The output is opened by the caller before the run starts. */
  public void addTriggers(TriggerPlan plan, TriggerOutput output) {
    String label = plan.settings().rule().channelLabel();
    triggerChannel = info().indexOf(label);
    if (info().channels().get(triggerChannel).bad()) {
      throw new BadInputException("channel " + label + " is marked bad; trigger on another one");
    }
    ClosedLoop loop =
        new ClosedLoop(plan, info().rateHz(), this::detector, output, markers, context);
    closedLoop = loop;
    SignalRing ring = processedRing(1, frames(info(), RECORDER_SECONDS), "truePhaseDrops");
    add(new ChannelTap(ring, triggerChannel));
    addBackground(new RingAgent("true phase", ring, loop.scorer()));
  }

  /** What a front stage holds back is one more latency for the forecast to bridge. */
  private TriggerDetector detector(TriggerSettings asked) {
    TriggerSettings bridged =
        new TriggerSettings(
            asked.rule(),
            asked.band(),
            asked.minConfidence(),
            asked.refractoryMillis(),
            asked.maxPerMinute(),
            asked.rigLatencyMillis() + frontDelaySeconds() * MILLIS_PER_SECOND);
    MssModel model =
        new MssModel(
            settings.delta(), settings.gamma(), settings.weights(), settings.sigmaSquared());
    return new TriggerDetector(info().rateHz(), model, pipeline.delaySamples(), bridged);
  }

  /** The channels of the recorded output and the LSL outlet, published ones included. */
  public SignalInfo outputInfo() {
    return outputs.info();
  }

  /** How long after a sample arrives its output is ready, by design. */
  public double algorithmicDelaySeconds() {
    return frontDelaySeconds() + delaySamples() / info().rateHz();
  }

  @Override
  public SignalInfo rawInfo() {
    return rawInfo;
  }

  @Override
  public SignalInfo inputInfo() {
    return front.outputInfo();
  }

  @Override
  public SignalInfo info() {
    return pipeline.channels();
  }

  @Override
  public int delaySamples() {
    return pipeline.delaySamples();
  }

  @Override
  public void add(LiveStage stage) {
    stages.add(stage);
  }

  @Override
  public void addBackground(Agent agent) {
    background.add(agent);
  }

  @Override
  public MarkerRouter markers() {
    return markers;
  }

  @Override
  public TriggerHold triggerHold(String reason) {
    holds.add(new TriggerHold(reason));
    return holds.getLast();
  }

  @Override
  public AtomicCounter counter(String name) {
    return context.counters().named(name);
  }

  @Override
  public Frame publish(List<String> labels, String unit) {
    return outputs.publish(labels, unit);
  }

  @Override
  public SignalRing tap(String name, Signal... signals) {
    int values =
        Arrays.stream(signals)
            .mapToInt(signal -> (signal == Signal.INPUT ? inputInfo() : info()).channelCount())
            .sum();
    SignalRing ring = processedRing(values, frames(info(), TAP_SECONDS), name + "Drops");
    add(new Tap(ring, signals));
    return ring;
  }

  @Override
  public void allowRecordingOnDemand() {
    if (rawRing == null) {
      AtomicCounter drops = context.counters().get(Count.RECORD_DROPS);
      rawRing = new SignalRing(rawInfo.channelCount(), recorderFrames(rawInfo), drops);
      markers.addRaw(rawRing);
    }
  }

  /** A ring of {@link #outputInfo()} frames and of all markers. */
  SignalRing outputRing(String dropCounter) {
    SignalInfo info = outputInfo();
    SignalRing ring = processedRing(info.channelCount(), recorderFrames(info), dropCounter);
    outputs.add(ring);
    return ring;
  }

  private SignalRing processedRing(int values, long frames, String dropCounter) {
    SignalRing ring = new SignalRing(values, frames, counter(dropCounter));
    markers.addProcessed(ring);
    return ring;
  }

  private static long recorderFrames(SignalInfo info) {
    long leastFrames = RECORDER_LEAST_BYTES / Float.BYTES / info.channelCount();
    return Math.max(frames(info, RECORDER_SECONDS), leastFrames);
  }

  private static long frames(SignalInfo info, double seconds) {
    return Math.round(info.rateHz() * seconds);
  }

  double frontDelaySeconds() {
    return front.delaySamples() / rawInfo.rateHz();
  }

  RunContext context() {
    return context;
  }

  FrontStage front() {
    return front;
  }

  Pipeline pipeline() {
    return pipeline;
  }

  OutputFeed outputs() {
    return outputs;
  }

  List<LiveStage> stages() {
    return stages;
  }

  List<Agent> background() {
    return background;
  }

  List<TriggerHold> holds() {
    return holds;
  }

  @Nullable SignalRing rawRing() {
    return rawRing;
  }

  @Nullable ClosedLoop closedLoop() {
    return closedLoop;
  }

  int triggerChannel() {
    return triggerChannel;
  }
}
