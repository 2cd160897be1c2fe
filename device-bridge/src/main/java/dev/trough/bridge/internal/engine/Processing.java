package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.process.ElectrodeMarks;
import dev.trough.bridge.internal.process.Estimates;
import dev.trough.bridge.internal.process.MainsWatch;
import dev.trough.bridge.internal.process.OutputFeed;
import dev.trough.bridge.internal.process.PassThrough;
import dev.trough.bridge.internal.process.Processor;
import dev.trough.bridge.internal.process.Tap;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.ring.MarkerRouter;
import dev.trough.bridge.internal.ring.RingAgent;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.internal.warmup.DressRehearsal;
import dev.trough.bridge.internal.warmup.Preloader;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.stage.FrontStage;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.bridge.stage.Signal;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.Estimators;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/** Puts together what happens to the frames of a run: pipeline, features and triggers. */
final class Processing implements LiveSetup {
  private static final double TAP_SECONDS = 4;

  final Electrodes electrodes;
  final ElectrodeMarks electrodeMarks;
  final Processor processor;
  final @Nullable Triggering triggering;
  final @Nullable OutputFeed outputs;
  final @Nullable MainsWatch mains;

  /** Every ring that the processing writes, for their markers. */
  final RingGroup rings = new RingGroup();

  final List<Agent> taps = new ArrayList<>();
  final List<Agent> rawTaps = new ArrayList<>();

  private final Source source;
  private final RunPlan plan;
  private final RunContext context;
  private final FrontStage front;
  private final Estimates estimates;
  private final MarkerRouter markers;
  private final Triggering.@Nullable Setting triggerSetting;
  private final List<LiveStage> stages = new ArrayList<>();

  /** What a rehearsal counts up. */
  private final List<AtomicLong> rehearsedCounters = new ArrayList<>();

  Processing(
      Source source,
      RunPlan plan,
      @Nullable Experiment experiment,
      TriggerOutput output,
      RunContext context)
      throws IOException {
    this.source = source;
    this.plan = plan;
    this.context = context;
    front = frontStage(plan, source.info);
    boolean needsMss = experiment == null || plan.outputFile().isPresent();
    estimates =
        new Estimates(
            inputInfo(),
            plan.settings(),
            needsMss || Estimators.carriesGamma(inputInfo().rateHz()));
    outputs =
        estimates
            .pipeline()
            .map(
                pipeline ->
                    new OutputFeed(pipeline, OutputSignal.valueOf(plan.outputSignal().name())))
            .orElse(null);
    markers = new MarkerRouter(source.info, info(), rings);
    electrodes = new Electrodes(source.info);
    electrodeMarks =
        new ElectrodeMarks(
            source.info, electrodes, markers, context.counter(Count.ELECTRODE_FAULTS));
    triggerSetting = experiment == null ? null : setting(experiment);
    triggering =
        triggerSetting == null
            ? null
            : new Triggering(
                triggerSetting,
                output,
                electrodes,
                connected(new MarkerRouter(source.info, info(), rings)),
                context);
    for (LiveFeature feature : plan.features()) {
      feature.attach(this);
    }
    mains = plan.warnsOfMains() && plan.settings().mainsHz() == 0 ? new MainsWatch(this) : null;
    if (mains != null) {
      stages.add(mains);
    }
    processor = new Processor(front, estimates, stages, outputs, markers, context.clock());
  }

  private static FrontStage frontStage(RunPlan plan, SignalInfo raw) {
    List<FrontStage> fronts =
        plan.features().stream().flatMap(feature -> feature.frontStage(raw).stream()).toList();
    if (fronts.size() > 1) {
      throw new BadInputException("two options each want the raw signal first; leave one out");
    }
    return fronts.isEmpty() ? new PassThrough(raw) : fronts.getFirst();
  }

  private Triggering.Setting setting(Experiment experiment) {
    TriggerPlan triggers = plan.triggers().orElseThrow();
    boolean inSignalTime = source.amplifier.isReplay() && triggers.output().isEmpty();
    return new Triggering.Setting(
        triggers,
        experiment,
        source.info,
        inputInfo(),
        plan.settings(),
        frontDelaySeconds(),
        source.amplifier.filterDelay(),
        inSignalTime);
  }

  private MarkerRouter connected(MarkerRouter router) {
    router.connect(source.rings, context.counter(Count.MARKERS));
    return router;
  }

  /** Rehearses if the plan asks for it, and leaves all ready for sample 0. */
  void warmUp(BooleanSupplier cancelled) {
    if (!plan.warmUp().isZero()) {
      List<Object> onSamplePath = new ArrayList<>(stages);
      onSamplePath.addAll(List.of(front, source.amplifier));
      Preloader.cover(onSamplePath);
      estimates.pipeline().ifPresent(Pipeline::warmUp);
      DressRehearsal rehearsal =
          new DressRehearsal(
              source.info, source.amplifier, processor, triggerSetting, markers, rings);
      if (!rehearsal.run(plan.warmUp(), cancelled)) {
        warn("warm-up ran out of time, so the first seconds may be slow; raise --warm-up");
      }
    }
    processor.startWith(
        new Processor.Actors(electrodeMarks, triggering, context.counter(Count.PROCESSING_DROPS)));
    rings.discard();
    rehearsedCounters.forEach(counter -> counter.set(0));
    connected(markers);
  }

  /** The channels of the recorded output and the LSL outlet, published ones included. */
  SignalInfo outputInfo() {
    return outputs == null ? info() : outputs.info();
  }

  /** A ring of {@link #outputInfo()} frames and of all markers. */
  SignalRing outputRing(String dropCounter) {
    SignalRing ring = ring(outputInfo().channelCount(), Source.SLACK_SECONDS, dropCounter);
    if (outputs != null) {
      outputs.add(ring);
    }
    return ring;
  }

  /** How long after a sample arrives its output is ready, by design. */
  double algorithmicDelaySeconds() {
    return frontDelaySeconds() + delaySamples() / info().rateHz();
  }

  boolean isCrowded() {
    return rings.isAnyHalfFull()
        || source.rings.isAnyHalfFull()
        || (triggering != null && triggering.log().isHalfFull());
  }

  private double frontDelaySeconds() {
    return front.delaySamples() / source.info.rateHz();
  }

  private SignalRing ring(int values, double seconds, String dropCounter) {
    SignalRing ring =
        new SignalRing(values, Math.round(seconds * info().rateHz()), counter(dropCounter));
    rings.add(ring);
    return ring;
  }

  @Override
  public SignalInfo rawInfo() {
    return source.info;
  }

  @Override
  public SignalInfo inputInfo() {
    return front.outputInfo();
  }

  @Override
  public SignalInfo info() {
    return estimates.channels();
  }

  @Override
  public int delaySamples() {
    return estimates.delaySamples();
  }

  @Override
  public PipelineSettings settings() {
    return plan.settings();
  }

  @Override
  public void add(LiveStage stage) {
    stages.add(stage);
  }

  @Override
  public MarkerWriter markers() {
    return markers;
  }

  @Override
  public TriggerHold triggerHold(String reason) {
    TriggerHold hold = new TriggerHold(reason);
    Veto veto = new Veto(reason, Veto.Kind.HELD);
    if (triggering != null) {
      triggering.gate().add(() -> hold.isHeld() ? veto : null);
    }
    return hold;
  }

  @Override
  public AtomicLong counter(String name) {
    rehearsedCounters.add(context.counters().named(name));
    return rehearsedCounters.getLast();
  }

  @Override
  public Frame publish(List<String> labels, String unit) {
    return outputs == null ? new Frame(labels.size()) : outputs.publish(labels, unit);
  }

  @Override
  public void tap(String name, SignalReader reader, Signal... signals) {
    int values =
        Arrays.stream(signals)
            .mapToInt(signal -> (signal == Signal.INPUT ? inputInfo() : info()).channelCount())
            .sum();
    SignalRing ring = ring(values, TAP_SECONDS, name + "Drops");
    add(new Tap(ring, signals));
    taps.add(new RingAgent(name, ring, reader));
  }

  @Override
  public void tapRaw(String name, SignalReader reader) {
    SignalRing ring =
        new SignalRing(
            source.info.channelCount(),
            source.frames(Source.SLACK_SECONDS),
            context.counters().named(name + "Drops"));
    source.rings.add(ring);
    rawTaps.add(new RingAgent(name, ring, reader));
  }

  @Override
  public void warn(String causeAndCure) {
    context.notices().post(causeAndCure);
  }
}
