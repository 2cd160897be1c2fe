package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.sim.box.SimulatedBox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/** The whole engine in virtual time, steered by a test. Times are seconds of the signal. */
final class ScriptedRun implements RunListener {
  /** A recording, as the library's reader gives it, less the marker of its start. */
  record Stored(List<String> labels, float[] values, List<Marker> markers) {
    float[] channel(int index) {
      float[] own = new float[values.length / labels.size()];
      for (int sample = 0; sample < own.length; sample++) {
        own[sample] = values[sample * labels.size() + index];
      }
      return own;
    }

    List<Marker> markers(String type) {
      return markers.stream().filter(marker -> marker.type().equals(type)).toList();
    }

    List<Long> samplesOf(String type) {
      return markers(type).stream().map(Marker::sample).toList();
    }
  }

  /** A setting of the box's lines. */
  record Edge(int code, double seconds) {}

  final VirtualWorld world = new VirtualWorld(1);
  final VirtualTime time = world.time();
  final MemoryDisk disk = new MemoryDisk(time);
  final ScriptedAmplifier amplifier = new ScriptedAmplifier(time);
  final SimulatedBox box = SimulatedBox.start(world, "triggerbox");
  final MemoryWire cable = (MemoryWire) box.wire();
  final List<Edge> edges = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<TriggerRow> rows = new ArrayList<>();

  RunPlan.Builder plan = planFor(RunPlan.from("scripted:", _ -> amplifier));
  double readySeconds = Double.NaN;

  private final Path folder;
  private Engine engine;

  ScriptedRun(Path folder) {
    this.folder = folder;
    box.onCode((code, nanos) -> edges.add(new Edge(code, amplifier.secondsAt(nanos))));
  }

  static LiveStage stage(Consumer<LiveFrames> work) {
    return new LiveStage() {
      @Override
      public void onFrame(LiveFrames frames) {
        work.accept(frames);
      }

      @Override
      public void reset() {}
    };
  }

  RunPlan.Builder planFor(RunPlan.Builder source) {
    return source
        .warmUp(Duration.ZERO)
        .warnOfMains(false)
        .record(Path.of("raw.vhdr"))
        .listener(this);
  }

  /** Puts a rhythm on Oz, whose peak is at sample 0, on an offset of 50 mV and under noise. */
  LongToDoubleFunction wave(double hz) {
    SplittableRandom noise = new SplittableRandom(1);
    amplifier.oz =
        sample ->
            50_000
                + 40 * Math.cos(Math.TAU * hz * (double) sample / amplifier.rateHz)
                + 3 * noise.nextGaussian();
    return amplifier.oz;
  }

  /** Sends these triggers to the box. */
  void fire(TriggerPlan triggers) {
    plan.triggers(triggers.withOutput(box.uri()));
  }

  /** Makes the warm-up last until this time, as on a busy machine. */
  void warmUpUntil(double seconds) {
    LiveStage slow =
        new LiveStage() {
          @Override
          public void onFrame(LiveFrames frames) {}

          @Override
          public void reset() {
            time.waitFor(() -> false, amplifier.nanosAt(seconds));
          }
        };
    plan.add(setup -> setup.add(slow));
  }

  /** The engine, which is started if it has not been. */
  Engine engine() {
    if (engine == null) {
      try {
        engine = new Engine(plan.build(), world.computer(disk));
        engine.start();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    return engine;
  }

  double seconds() {
    return amplifier.secondsAt(time.nanos());
  }

  /** Whatever blocks is let go at the end of this call; use {@link #at} to look in meanwhile. */
  void until(double seconds) {
    engine();
    time.blockUntil(amplifier.nanosAt(seconds));
  }

  /** Returns at the moment of the next pulse, which must come within this time. */
  void untilPulse(double withinSeconds) {
    engine();
    int before = pulses().size();
    int[] seen = {edges.size()};
    time.block(
        () -> seen[0] < edges.size() && edges.get(seen[0]++).code() != 0,
        amplifier.nanosAt(seconds() + withinSeconds));
    assertThat(pulses()).as(() -> "held: " + heldBecause()).hasSize(before + 1);
  }

  void at(double seconds, Runnable action) {
    engine();
    time.at(amplifier.nanosAt(seconds), action);
  }

  /** The status as it will be at that time. */
  Supplier<Health> healthAt(double seconds) {
    AtomicReference<Health> seen = new AtomicReference<>();
    at(seconds, () -> seen.set(engine.health()));
    return seen::get;
  }

  /** Runs on to this time, stops, and waits for the end. */
  RunSummary stopAt(double seconds) {
    at(seconds, engine()::stop);
    return awaitEnd(seconds + 20);
  }

  RunSummary awaitEnd(double bySeconds) {
    assertThat(engine().awaitEnd(Duration.ofNanos(amplifier.nanosAt(bySeconds) - time.nanos())))
        .as("the end of the run")
        .isTrue();
    return engine.awaitSummary();
  }

  Health health() {
    return engine().health();
  }

  String heldBecause() {
    return health().triggers().heldBecause();
  }

  long count(String counter) {
    return health().counters().get(counter);
  }

  List<Double> pulses() {
    return edges.stream().filter(edge -> edge.code() != 0).map(Edge::seconds).toList();
  }

  List<Double> pulsesBetween(double fromSeconds, double toSeconds) {
    return pulses().stream().filter(at -> at > fromSeconds && at < toSeconds).toList();
  }

  Stored read(String name) {
    try {
      Path copy = Files.createTempDirectory(folder, name);
      for (Path path : disk.paths()) {
        Files.write(copy.resolve(path), disk.bytes(path));
      }
      try (Recording recording = Recordings.open(copy.resolve(name + ".vhdr"))) {
        float[] values = new float[(int) recording.samples() * recording.info().channelCount()];
        recording.read(values, (int) recording.samples());
        List<Marker> markers = recording.markers();
        return new Stored(recording.info().labels(), values, markers.subList(1, markers.size()));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  String text(String file) {
    return new String(disk.bytes(Path.of(file)), StandardCharsets.UTF_8);
  }

  @Override
  public void onReady() {
    readySeconds = seconds();
  }

  @Override
  public void onWarning(String causeAndCure) {
    warnings.add(causeAndCure);
  }

  @Override
  public void onTrigger(TriggerRow row) {
    rows.add(row);
  }
}
