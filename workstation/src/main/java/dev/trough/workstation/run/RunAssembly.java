package dev.trough.workstation.run;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.closedloop.NoOutput;
import dev.trough.bridge.internal.closedloop.TriggerPlan;
import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.loop.Acquisition;
import dev.trough.bridge.internal.loop.Idle;
import dev.trough.bridge.internal.loop.LiveRun;
import dev.trough.bridge.internal.loop.PassThrough;
import dev.trough.bridge.internal.loop.RunBuilder;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.mss.OutputSignal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.agrona.CloseHelper;

/**
 * Opens the devices of a run and wires them to a pipeline. Settings that need no device are checked
 * before any is touched. Closing it resets the trigger lines first, then stops the rest.
 */
final class RunAssembly implements AutoCloseable {
  /** A run that is ready for its warm-up. */
  record Wired(LiveRun run, RunBuilder parts, Optional<MainsWatch> mains) {}

  private final RunOptions options;
  private final List<LiveFeature> features;
  private final Terminal terminal;
  private final List<AutoCloseable> devices = new ArrayList<>();
  private final List<AutoCloseable> outlets = new ArrayList<>();

  RunAssembly(RunOptions options, List<LiveFeature> features, Terminal terminal) {
    this.options = options;
    this.features = features;
    this.terminal = terminal;
  }

  Wired wire(Rig rig, Sidecar sidecar) throws IOException {
    SourceOptions source = options.source();
    source.check();
    Optional<TriggerPlan> plan = options.triggers().plan(options.pipeline().settings().delta());
    options.outputs().check(source.playedFile());
    if (source.idle() != Idle.BLOCK) {
      rig.neverWait();
    }
    Amplifier amplifier = own(rig.amplifier(source.uri()));
    Optional<SyncBox> syncBox = source.syncUri().map(rig::syncBox).map(this::own);
    TriggerOutput output =
        options.triggers().outputUri().map(rig::triggerOutput).orElseGet(NoOutput::new);
    devices.addFirst(output);

    Acquisition acquisition = open(amplifier);
    RunBuilder parts = build(source.describe(acquisition.asOpened()), plan.isPresent());
    plan.ifPresent(asked -> parts.addTriggers(asked, output));
    for (LiveFeature feature : features) {
      feature.attach(parts, terminal);
    }
    Optional<MainsWatch> mains =
        options.pipeline().hasLine() ? Optional.empty() : Optional.of(new MainsWatch(parts));
    mains.ifPresent(parts::add);

    LiveRun run = new LiveRun(parts, acquisition, options.outputs().plan(sidecar, options.disk()));
    options.outputs().lslName().ifPresent(name -> run.publishTo("lsl", lslStreams(name, parts)));
    plan.ifPresent(asked -> output.open(asked.pulse()));
    syncBox.ifPresent(SyncBox::open);
    syncBox.ifPresent(box -> run.listenTo(box, source.syncOffset()));
    return new Wired(run, parts, mains);
  }

  private Acquisition open(Amplifier amplifier) {
    SourceOptions source = options.source();

    SignalInfo info = amplifier.open();
    amplifier.warnings().forEach(terminal::warn);
    return new Acquisition(amplifier, info, source.idle(), source.limitSamples(info.rateHz()));
  }

  private RunBuilder build(SignalInfo raw, boolean hasTriggers) {
    List<FrontStage> fronts =
        features.stream().flatMap(feature -> feature.frontStage(raw, terminal).stream()).toList();
    if (fronts.size() > 1) {
      throw new BadInputException("two options each want the raw signal first; leave one out");
    }
    PipelineSettings defaults =
        hasTriggers ? PipelineSettings.DEFAULTS.withDelayMillis(0) : PipelineSettings.DEFAULTS;
    OutputSignal signal = options.outputs().signal();
    return new RunBuilder(
        raw,
        fronts.isEmpty() ? new PassThrough(raw) : fronts.getFirst(),
        options.pipeline().settings(defaults),
        signal::of,
        signal::describe);
  }

  private LslStreams lslStreams(String name, RunBuilder parts) {
    LslStreams streams = new LslStreams(name, options.outputs().signal(), parts.outputInfo());
    outlets.add(streams);
    return streams;
  }

  private <T extends AutoCloseable> T own(T device) {
    devices.add(device);
    return device;
  }

  @Override
  public void close() {
    CloseHelper.closeAll(this::closeDevices, () -> CloseHelper.closeAll(outlets));
  }

  /** The outlets stay open, for the output that is still inside the filters. */
  void closeDevices() {
    try {
      CloseHelper.closeAll(devices);
    } finally {
      devices.clear();
    }
  }
}
