package dev.trough.sim.trial;

import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.virtual.MemoryDisk;
import dev.trough.sim.virtual.MemoryWire;
import dev.trough.sim.virtual.VirtualTime;
import dev.trough.sim.virtual.VirtualWorld;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the whole engine in virtual time: real drivers, timeline, stages, gate and recorder,
 * against in-memory wires and disk, under the faults that a seed draws. A seed replays exactly.
 */
public final class EngineTrial {
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(370);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long SYNC_NANOS = TimeUnit.MILLISECONDS.toNanos(1700);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(30);
  private static final Duration AFTERMATH = Duration.ofSeconds(10);
  private static final String TRIGGER_LABEL = "Ch1";

  /**
   * What came of a seed.
   *
   * @param violations empty if every promise was kept
   * @param digest of all that was seen on the wires and in the files
   */
  public record Result(
      String scenario, double seconds, int pulses, List<String> violations, long digest) {}

  private final Scenario scenario;
  private final VirtualWorld world;
  private final VirtualTime time;
  private final MemoryDisk disk;
  private final Witness witness = new Witness();
  private final SimulatedBox box;
  private final @Nullable SimulatedBox sync;
  private final SimulatedAmplifier amplifier;
  private final Engine engine;
  private @Nullable TriggerHold hold;
  private long stageBlockedNanos;
  private long listenerBlockedNanos;
  private boolean throwing;
  private Path recording = Path.of("raw.vhdr");

  private EngineTrial(Scenario scenario) throws IOException {
    this.scenario = scenario;
    world = new VirtualWorld(scenario.seed());
    time = world.time();
    disk = new MemoryDisk(time);
    disk.onRefusal(this::onRefusal);
    box = SimulatedBox.start(world, scenario.box());
    box.onCode((code, nanos) -> witness.onLines(code, nanos, ((MemoryWire) box.wire()).hasHung()));
    sync = scenario.hasSync() ? SimulatedBox.start(world, "forp") : null;
    amplifier = startAmplifier();
    Path protocolFile = Files.createTempFile("trial", ".toml");
    try {
      engine = new Engine(plan(triggers(protocolFile)), world.computer(disk));
    } finally {
      Files.delete(protocolFile);
    }
  }

  public static Result run(long seed) {
    try {
      return new EngineTrial(Scenario.of(seed)).run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private SimulatedAmplifier startAmplifier() {
    CountingSignal signal = new CountingSignal(scenario);
    Firmware firmware = scenario.device().firmware(world, signal.info(), scenario.blockSamples());
    Faults faults =
        new Faults(
            scenario.faults().stream().map(Fault::parse).toList(),
            scenario.seed(),
            scenario.catchUpSpeed());
    SimulatedAmplifier started = SimulatedAmplifier.start(world, firmware, signal, faults, false);
    started.onPacket(
        (last, samples, dueNanos, damaged) -> {
          if (firmware.wire().hasHost()) {
            witness.packets.add(
                new Witness.Packet(
                    last - samples + 1,
                    last,
                    time.nanos(),
                    time.nanos() - dueNanos,
                    firmware.wire().connections(),
                    damaged));
          }
        });
    if (firmware.wire() instanceof MemoryWire stream) {
      stream.onOverflow(
          nanos -> {
            if (stream.hasHost()) {
              witness.overflowNanos.add(nanos);
            }
          });
    }
    witness.takenNanos = started::takenNanos;
    return started;
  }

  private TriggerPlan triggers(Path protocolFile) throws IOException {
    Scenario.GateLimits limits = scenario.limits();
    TrialProtocol protocol = scenario.protocol();
    TriggerPlan named =
        protocol == null
            ? TriggerPlan.on("trough:" + TRIGGER_LABEL)
            : TriggerPlan.protocol(Files.writeString(protocolFile, protocol.toml(TRIGGER_LABEL)));
    return named
        .withBand(new Band(limits.rhythmHz() * 0.75, limits.rhythmHz() * 1.25))
        .withMaxAge(Duration.ofMillis(limits.maxAgeMillis()))
        .withRefractory(Duration.ofMillis(limits.refractoryMillis()))
        .withMaxPerMinute(limits.maxPerMinute())
        .withPulse(Duration.ofMillis(limits.pulseMillis()))
        .withOutput(box.uri());
  }

  private RunPlan plan(TriggerPlan triggers) {
    RunPlan.Builder plan =
        RunPlan.from(amplifier.uri())
            .labels(List.of(TRIGGER_LABEL))
            .settings(PipelineSettings.DEFAULTS.withChannels(List.of(TRIGGER_LABEL)))
            .warnOfMains(false)
            .warmUp(Duration.ZERO)
            .triggers(triggers)
            .record(recording)
            .add(this::attach)
            .listener(
                new RunListener() {
                  @Override
                  public void onReady() {
                    witness.readyNanos = time.nanos();
                  }

                  @Override
                  public void onWarning(String causeAndCure) {
                    witness.warnings.add(causeAndCure);
                  }

                  @Override
                  public void onTrigger(TriggerRow row) {
                    blockUntil(listenerBlockedNanos);
                  }
                });
    if (sync != null) {
      pulseLater(sync);
      plan.sync(sync.uri());
    }
    return plan.build();
  }

  private void pulseLater(SimulatedBox scanner) {
    time.at(
        time.nanos() + SYNC_NANOS,
        () -> {
          if (scanner.wire().hasHost()) {
            witness.syncNanos.add(time.nanos());
          }
          scanner.pulse();
          pulseLater(scanner);
        });
  }

  /** A sidecar that cannot be rewritten ends no recording. */
  private void onRefusal(Path file) {
    if (Stream.of(".eeg", ".vmrk", ".triggers.tsv")
        .anyMatch(
            ending -> file.toString().equals(recording.toString().replace(".vhdr", ending)))) {
      witness.bans.add(new Witness.Ban(Checker.RECORDING_FAILED, time.nanos(), Long.MAX_VALUE));
    }
  }

  private void attach(LiveSetup setup) {
    hold = setup.triggerHold("a stage's hold");
    setup.add(
        new LiveStage() {
          @Override
          public void onFrame(LiveFrames frames) {
            blockUntil(stageBlockedNanos);
            if (throwing) {
              witness.thrownNanos = time.nanos();
              witness.bans.add(new Witness.Ban("a stage had thrown", time.nanos(), Long.MAX_VALUE));
              throw new IllegalStateException("a stage throws");
            }
          }

          // It stands for the compiler's warm-up, which virtual time does not need.
          @Override
          public void reset() {
            if (witness.stopNanos == Long.MAX_VALUE) {
              time.blockUntil(time.nanos() + Math.round(scenario.warmUpSeconds() * 1e9));
            }
            witness.warmNanos = time.nanos();
          }
        });
  }

  private void blockUntil(long nanos) {
    if (time.nanos() < nanos) {
      time.blockUntil(nanos);
    }
  }

  private Result run() {
    witness.stopNanos = Long.MAX_VALUE;
    time.inProcessAt(
        Scenario.nanos(scenario.stopSeconds()),
        () -> {
          engine.stop();
          witness.stopNanos = time.nanos();
          witness.bans.add(new Witness.Ban("the run was stopped", time.nanos(), Long.MAX_VALUE));
        });
    scenario.mishaps().forEach(mishap -> time.at(mishap.startNanos(), () -> begin(mishap)));
    try {
      engine.start();
      witness.startedNanos = time.nanos();
      look();
      boolean ended =
          engine.awaitEnd(
              Duration.ofNanos(Scenario.nanos(scenario.stopSeconds() + 10) - time.nanos())
                  .plus(LONGEST_STOP));
      witness.endNanos = ended ? time.nanos() : Long.MAX_VALUE;
      witness.counters = engine.health().counters();
      if (ended) {
        engine.close();
      }
    } catch (IOException | RuntimeException failure) {
      witness.failure = failure.toString();
    }
    time.blockUntil(time.nanos() + AFTERMATH.toNanos() / 100);
    amplifier.close();
    time.blockUntil(time.nanos() + AFTERMATH.toNanos());
    List<StoredRecording> recordings = StoredRecording.allOn(disk, scenario.device());
    List<String> violations =
        new Checker(scenario, witness, recordings, disk.hasRefused()).violations();
    long digest =
        Objects.hash(
            witness.pulseNanos,
            disk.paths().stream()
                .filter(path -> !path.toString().endsWith(".json"))
                .map(path -> Arrays.hashCode(disk.bytes(path)))
                .toList());
    return new Result(
        scenario.toString(), scenario.stopSeconds(), witness.pulseNanos.size(), violations, digest);
  }

  private void look() {
    if (witness.stopNanos == Long.MAX_VALUE) {
      long frames =
          disk.sizeBytes(Path.of("raw.eeg")) / Float.BYTES / scenario.device().recordedChannels();
      witness.statuses.add(
          new Witness.Status(time.nanos(), engine.health(), disk.unforcedNanos(), frames));
      time.inProcessAt(time.nanos() + LOOK_NANOS, this::look);
    }
  }

  private void begin(Mishap mishap) {
    long endNanos = mishap.endNanos();
    MemoryWire output = (MemoryWire) box.wire();
    switch (mishap.kind()) {
      case OUTPUT_REFUSES -> output.refuseUntil(endNanos);
      case OUTPUT_HANGS -> output.hangUntil(endNanos, true);
      case OUTPUT_HANGS_FOR_GOOD -> output.hangUntil(endNanos, false);
      case OUTPUT_UNPLUGGED -> {
        unplug(box, endNanos);
        witness.lines = 0;
      }
      case SYNC_UNPLUGGED ->
          Optional.ofNullable(sync).ifPresent(plugged -> unplug(plugged, endNanos));
      case DISK_HANGS -> disk.hangUntil(endNanos);
      case DISK_FULL -> {
        disk.fillUntil(endNanos);
        command(endNanos + RETRY_NANOS, this::startRecording);
      }
      case PROCESS_PAUSES -> time.pauseUntil(endNanos);
      case STAGE_BLOCKS -> stageBlockedNanos = endNanos;
      case STAGE_THROWS -> throwing = true;
      case LISTENER_BLOCKS -> listenerBlockedNanos = endNanos;
      case STAGE_HOLDS ->
          ban("a stage held the triggers", endNanos, on -> Objects.requireNonNull(hold).set(on));
      case DISARMED -> ban(Checker.DISARMED, endNanos, on -> engine.setArmed(!on));
      case HELD -> ban("the triggers were held from outside", endNanos, engine::setHeld);
      case PAUSED -> ban("the protocol was paused", endNanos, engine::setPaused);
      case BLOCK_CHOSEN -> {
        command(time.nanos(), () -> engine.chooseBlock(1));
        command(endNanos, () -> engine.chooseBlock(engine.health().triggers().progress().blocks()));
      }
      case MARKED_BAD ->
          ban(
              "the trigger channel was marked bad",
              endNanos,
              on -> engine.setBad(TRIGGER_LABEL, on));
      case RECORDING_OFF -> {
        command(time.nanos(), engine::stopRecording);
        command(endNanos, this::startRecording);
      }
    }
  }

  private void unplug(SimulatedBox plugged, long endNanos) {
    plugged.unplug();
    time.at(endNanos, plugged::replug);
  }

  /** The ban lasts from when the first command has returned until the second is given. */
  private void ban(String why, long endNanos, Consumer<Boolean> switching) {
    command(
        time.nanos(),
        () -> {
          switching.accept(true);
          long fromNanos = time.nanos();
          int place = witness.bans.size();
          witness.bans.add(new Witness.Ban(why, fromNanos, Long.MAX_VALUE));
          command(
              endNanos,
              () -> {
                witness.bans.set(place, new Witness.Ban(why, fromNanos, time.nanos()));
                if (witness.bans.stream()
                    .noneMatch(
                        ban -> ban.why().equals(why) && ban.untilNanos() == Long.MAX_VALUE)) {
                  switching.accept(false);
                }
              });
        });
  }

  private void startRecording() {
    try {
      Path started = engine.startRecording();
      if (!started.equals(recording)) {
        recording = started;
        witness.lift(Checker.RECORDING_FAILED, time.nanos());
      }
    } catch (BadInputException diskFull) {
      command(time.nanos() + RETRY_NANOS, this::startRecording);
    }
  }

  /** An operator can act from the start of a run until its stop. */
  private void command(long atNanos, Runnable action) {
    time.inProcessAt(
        atNanos,
        () -> {
          if (time.nanos() >= witness.stopNanos || !witness.failure.isEmpty()) {
            return;
          }
          if (time.nanos() < witness.startedNanos) {
            command(time.nanos() + RETRY_NANOS, action);
          } else {
            action.run();
          }
        });
  }
}
