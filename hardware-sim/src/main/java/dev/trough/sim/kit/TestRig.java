package dev.trough.sim.kit;

import dev.trough.bridge.Run;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.engine.Computer;
import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.internal.link.FineTimers;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.kit.internal.SimulatedSource;
import dev.trough.sim.virtual.VirtualWorld;
import dev.trough.sim.wire.RealWorld;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Simulated devices round one run of the real engine and its drivers. Times are seconds of the
 * amplifier's signal.
 *
 * <pre>{@code
 * @RegisterExtension final TestRig rig = TestRig.inVirtualTime();
 *
 * RunPlan.Builder plan = rig.plan(TestAmplifier.named("cyton"), signal, "unplug:2@10");
 * plan.triggers(TriggerPlan.on("trough:Ch1").withOutput(rig.triggerBox()));
 * rig.run(plan, 30).assertNoPulseBetween(10.1, 12);
 * }</pre>
 */
public final class TestRig implements AfterEachCallback, AutoCloseable {
  private static final long SEED = 1;
  private static final int BOX_BAUD = 115_200;

  /** Beyond a run's length, for its start and its end. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private record Cue(double seconds, Consumer<RunControl> action) {}

  private record Edge(int code, long nanos) {}

  private final World world;
  private final Computer computer;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final Queue<Cue> cues =
      new PriorityBlockingQueue<>(1, Comparator.comparingDouble(Cue::seconds));
  private final List<Edge> edges = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Throwable> cueFailure = new AtomicReference<>();

  private @Nullable TestAmplifier model;
  private @Nullable TestSignal signal;
  private volatile @Nullable SimulatedAmplifier amplifier;
  private volatile @Nullable Engine engine;

  private TestRig(World world, Computer computer) {
    this.world = world;
    this.computer = computer;
  }

  /**
   * Everything on the test's thread, with wires in memory and a clock that leaps: quick, and the
   * same every time. Drivers must take their links and their time from their {@link Host}.
   */
  public static TestRig inVirtualTime() {
    VirtualWorld world = new VirtualWorld(SEED);
    return new TestRig(world, world.computer(Disk.REAL));
  }

  /** Threads, loopback sockets and pseudo-terminals. The signal waits for the run's warm-up. */
  public static TestRig inRealTime() {
    return new TestRig(RealWorld.INSTANCE, Computer.real(Disk.REAL));
  }

  /**
   * Starts the rig's amplifier, and begins a plan that reads it through the driver of its URI.
   *
   * @param faults as {@code trough simulate --fault} takes them, such as {@code drop:3@5}
   */
  public RunPlan.Builder plan(TestAmplifier device, TestSignal played, String... faults) {
    return plan(device, Catalogue.standard()::amplifier, played, faults);
  }

  /**
   * As {@link #plan(TestAmplifier, TestSignal, String...)}, with a driver that is in no plug-in.
   */
  public RunPlan.Builder plan(
      TestAmplifier device,
      BiFunction<DeviceUri, Host, Amplifier> driver,
      TestSignal played,
      String... faults) {
    if (amplifier != null) {
      throw new IllegalStateException("a rig has one amplifier and one run; make another rig");
    }
    if (isVirtual() && device.needsRealTime()) {
      throw new BadInputException(
          "that amplifier is reached through a native library; use real time");
    }
    model = device;
    signal = played;
    SimulatedAmplifier started =
        device.start(
            world,
            played,
            faults(faults),
            !isVirtual(),
            sample -> giveCues(sample, device.rateHz()));
    open.push(started);
    amplifier = started;
    DeviceUri uri = DeviceUri.parse(started.uri());
    return RunPlan.from(
        started.uri(),
        host ->
            isVirtual()
                ? driver.apply(uri, host)
                : new SimulatedSource(driver.apply(uri, host), started, List.of(), null));
  }

  /** Starts a Brain Products TriggerBox, whose pulses the outcome holds, and returns its URI. */
  public String triggerBox() {
    return triggerBox(SimulatedDevice.TRIGGERBOX.word());
  }

  /** As {@link #triggerBox()}, for any that {@code trough simulate} has, such as {@code xid}. */
  public String triggerBox(String name) {
    SimulatedBox box =
        box(
            SimulatedDevice.named(name)
                .require(SimulatedDevice::isTriggerOutput, "a trigger output"));
    box.onCode(this::onLines);
    return box.uri();
  }

  /**
   * As {@link #triggerBox()}, for a serial box of one's own, and returns {@code scheme:PORT}.
   *
   * @param linesAfterByte takes each byte from the host, 0 to 255, and returns the lines' new
   *     state, or -1 while a command is not complete
   */
  public String triggerBox(String scheme, IntUnaryOperator linesAfterByte) {
    Wire wire = world.serial(BOX_BAUD, false);
    open.push(wire);
    open.push(
        world.listen(
            wire,
            (received, count, nanos) -> {
              for (int index = 0; index < count; index++) {
                onLines(linesAfterByte.applyAsInt(Byte.toUnsignedInt(received[index])), nanos);
              }
            }));
    return scheme + ":" + wire.address();
  }

  /** Starts a sync box, such as {@code nnl}, that gets a scanner's pulse at each of these times. */
  public String syncBox(String name, double... pulseSeconds) {
    SimulatedBox box =
        box(SimulatedDevice.named(name).require(SimulatedDevice::isSyncBox, "a sync box"));
    for (double seconds : pulseSeconds) {
      at(seconds, _ -> box.pulse());
    }
    return box.uri();
  }

  /** Acts as the operator, or looks at the run's health. What it throws, {@link #run} throws. */
  public void at(double seconds, Consumer<RunControl> action) {
    cues.add(new Cue(seconds, action));
  }

  /**
   * Runs the plan for so long, and throws what {@link Run#close} would. Unless the plan names a raw
   * file, it is recorded to one that lasts as long as the rig.
   */
  public RunOutcome run(RunPlan.Builder plan, double seconds) throws IOException {
    if (amplifier == null || engine != null) {
      throw new IllegalStateException("a rig runs once, on a plan that it has begun");
    }
    if (plan.build().rawFile().isEmpty()) {
      Path folder = Files.createTempDirectory("trough-rig");
      open.push(() -> IoUtil.delete(folder.toFile(), true));
      plan.record(folder.resolve("raw.vhdr"));
    }
    if (isVirtual()) {
      plan.warmUp(Duration.ZERO);
    }
    Duration length = Ranges.seconds(seconds);
    RunOutcome.Heard heard = new RunOutcome.Heard(plan.build().listener());
    RunPlan whole = plan.length(length).listener(heard).build();
    RunSummary summary = follow(new Engine(whole, computer), length.plus(PATIENCE), heard);
    Throwable thrown = cueFailure.get();
    if (thrown != null) {
      LangUtil.rethrowUnchecked(thrown);
    }
    return new RunOutcome(
        summary,
        heard,
        pulses(),
        whole.rawFile().orElseThrow(),
        Objects.requireNonNull(model),
        Objects.requireNonNull(signal));
  }

  private RunSummary follow(Engine started, Duration limit, RunOutcome.Heard heard)
      throws IOException {
    try (Closeable _ = started::close;
        FineTimers _ = FineTimers.open()) {
      engine = started;
      started.start();
      if (!started.awaitEnd(limit)) {
        throw new AssertionError("the run did not reach its length: " + heard.warnings);
      }
      return started.awaitSummary();
    }
  }

  /** Stops the simulated devices, and deletes the rig's own recording. */
  @Override
  public void close() {
    CloseHelper.closeAll(open);
    open.clear();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    close();
  }

  static Faults faults(String... faults) {
    return new Faults(Stream.of(faults).map(Fault::parse).toList(), SEED);
  }

  boolean isVirtual() {
    return world instanceof VirtualWorld;
  }

  private SimulatedBox box(SimulatedDevice device) {
    SimulatedBox box = SimulatedBox.start(world, device.word());
    open.push(box);
    return box;
  }

  private void onLines(int code, long nanos) {
    if (code >= 0) {
      edges.add(new Edge(code, nanos));
    }
  }

  private void giveCues(long sample, double rateHz) {
    SimulatedAmplifier source = amplifier;
    RunControl run = engine;
    while (source != null
        && run != null
        && !cues.isEmpty()
        && cues.element().seconds() * rateHz <= (double) sample) {
      Cue cue = cues.remove();
      world.schedule(() -> act(cue, run), source.takenNanos(sample));
    }
  }

  private void act(Cue cue, RunControl run) {
    try {
      cue.action().accept(run);
    } catch (RuntimeException | AssertionError thrown) {
      cueFailure.compareAndSet(null, thrown);
    }
  }

  private List<RunOutcome.Pulse> pulses() {
    List<RunOutcome.Pulse> pulses = new ArrayList<>();
    Edge rise = null;
    for (Edge edge : edges) {
      if (rise != null && edge.code() != rise.code()) {
        pulses.add(pulse(rise, (double) (edge.nanos() - rise.nanos()) / 1e9));
        rise = null;
      }
      rise = rise == null && edge.code() != 0 ? edge : rise;
    }
    if (rise != null) {
      pulses.add(pulse(rise, Double.POSITIVE_INFINITY));
    }
    return pulses;
  }

  /** By the amplifier's own clock, which may drift. */
  private RunOutcome.Pulse pulse(Edge rise, double lengthSeconds) {
    SimulatedAmplifier source = Objects.requireNonNull(amplifier);
    long farSample = 1_000_000;
    double nanosPerSample =
        (double) (source.takenNanos(farSample) - source.takenNanos(0)) / (double) farSample;
    double sample = (double) (rise.nanos() - source.takenNanos(0)) / nanosPerSample;
    return new RunOutcome.Pulse(
        sample / Objects.requireNonNull(model).rateHz(), lengthSeconds, rise.code());
  }
}
