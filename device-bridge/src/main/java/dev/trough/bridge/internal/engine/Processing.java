package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.process.ElectrodeMarks;
import dev.trough.bridge.internal.process.Estimates;
import dev.trough.bridge.internal.process.FrontStage;
import dev.trough.bridge.internal.process.MainsWatch;
import dev.trough.bridge.internal.process.OutputFeed;
import dev.trough.bridge.internal.process.OwnFeature;
import dev.trough.bridge.internal.process.PassThrough;
import dev.trough.bridge.internal.process.Processor;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.ring.MarkerRouter;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.internal.warmup.DressRehearsal;
import dev.trough.bridge.internal.warmup.Preloader;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.pipeline.Estimators;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/** Puts together what happens to the frames of a run: pipeline, features and triggers. */
final class Processing {

  final Electrodes electrodes;
  final ElectrodeMarks electrodeMarks;
  final Processor processor;
  final @Nullable Triggering triggering;
  final Neighbours neighbours;
  final ColdCode coldCode;
  final @Nullable OutputFeed outputs;
  final @Nullable MainsWatch mains;

  /** Every ring that the processing writes, for their markers. */
  final RingGroup rings = new RingGroup();

  final List<Agent> taps = new ArrayList<>();
  final List<Agent> rawTaps = new ArrayList<>();
  final List<LiveStage> stages = new ArrayList<>();
  final List<Panel> panels = new ArrayList<>();
  final List<Consumer<LiveSetup.Conclusion>> reporters = new ArrayList<>();
  final MarkerRouter markers;

  private final Source source;
  private final RunPlan plan;
  private final RunContext context;
  private final FrontStage front;
  private final Estimates estimates;

  private final Triggering.@Nullable Setting triggerSetting;

  /** What a rehearsal counts up. */
  private final List<AtomicLong> rehearsedCounters = new ArrayList<>();

  Processing(
      Source source,
      RunPlan plan,
      @Nullable Experiment experiment,
      TriggerOutput output,
      Probation probation,
      RunContext context)
      throws IOException {
    this.source = source;
    this.plan = plan;
    this.context = context;
    coldCode = new ColdCode(context);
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
    triggering = triggerSetting == null ? null : triggering(triggerSetting, output, probation);
    neighbours =
        (triggering == null ? Neighbours.NONE : triggering.neighbours())
            .and(Neighbours.of(inputInfo(), plan.settings()));
    neighbours.inBrief().ifPresent(context.notices()::post);
    attach((OwnFeature) front::join, probation);
    for (LiveFeature feature : plan.features()) {
      attach(feature, probation);
    }
    mains = plan.warnsOfMains() && plan.settings().mainsHz() == 0 ? new MainsWatch(info()) : null;
    if (mains != null) {
      stages.add(mains);
    }
    processor = new Processor(front, estimates, stages, outputs, markers, context.clock());
    probation.failure().ifPresent(processor::fail);
  }

  /** Null if a rule of the user's own cannot be made. The output is then never opened. */
  private @Nullable Triggering triggering(
      Triggering.Setting setting, TriggerOutput output, Probation probation) throws IOException {
    MarkerRouter router = connected(new MarkerRouter(source.info, info(), rings));
    Supplier<Triggering> making =
        () -> new Triggering(setting, output, electrodes, router, context);
    return setting.plan().ownRule().isEmpty()
        ? making.get()
        : probation.call("the rule " + setting.plan().rule(), making::get).orElse(null);
  }

  private void attach(LiveFeature feature, Probation probation) throws IOException {
    Attachment setup = new Attachment(this, source, plan.settings(), context);
    boolean isAttached = true;
    if (feature instanceof OwnFeature) {
      feature.attach(setup);
    } else {
      String name = feature.getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
      Callable<Attachment> attaching =
          () -> {
            feature.attach(setup);
            return setup;
          };
      isAttached = probation.call("the feature in " + name, attaching).isPresent();
    }
    setup.close();
    if (isAttached) {
      panels.addAll(setup.panels);
      reporters.addAll(setup.reporters);
    }
  }

  private static FrontStage frontStage(RunPlan plan, SignalInfo raw) {
    List<FrontStage> fronts =
        plan.features().stream()
            .flatMap(
                feature ->
                    feature instanceof OwnFeature own
                        ? own.frontStage(raw).stream()
                        : Stream.empty())
            .toList();
    if (fronts.size() > 1) {
      throw new BadInputException("MR cleaning is asked for twice; leave one out");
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
    try {
      if (!plan.warmUp().isZero() && processor.failure() == null) {
        rehearse(cancelled);
      }
    } catch (RuntimeException | Error thrown) {
      processor.fail(thrown);
    }
    processor.startWith(
        new Processor.Actors(electrodeMarks, triggering, context.counter(Count.PROCESSING_DROPS)));
    rings.discard();
    rehearsedCounters.forEach(counter -> counter.set(0));
    connected(markers);
  }

  private void rehearse(BooleanSupplier cancelled) {
    List<Object> onSamplePath = new ArrayList<>(stages);
    onSamplePath.add(front);
    plan.triggers().flatMap(TriggerPlan::ownRule).ifPresent(onSamplePath::add);
    Preloader.cover(onSamplePath);
    DressRehearsal rehearsal =
        new DressRehearsal(source.info, processor, triggerSetting, markers, rings);
    if (!rehearsal.run(plan.warmUp(), cancelled)) {
      coldCode.onWarmUpRanOut(rehearsal.frames());
    }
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

  SignalRing ring(int values, double seconds, String dropCounter) {
    SignalRing ring =
        new SignalRing(values, Math.round(seconds * info().rateHz()), counter(dropCounter));
    rings.add(ring);
    return ring;
  }

  SignalInfo inputInfo() {
    return front.outputInfo();
  }

  SignalInfo info() {
    return estimates.channels();
  }

  int delaySamples() {
    return estimates.delaySamples();
  }

  /** One that is zeroed after the rehearsal. */
  AtomicLong counter(String name) {
    rehearsedCounters.add(context.counters().named(name));
    return rehearsedCounters.getLast();
  }
}
