package dev.trough.sim.accuracy;

import dev.trough.bridge.Run;
import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.sim.amplifier.RdaFirmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.amplifier.TmsArtefact;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.RecordingSource;
import dev.trough.sim.virtual.MemoryDisk;
import dev.trough.sim.virtual.VirtualWorld;
import dev.trough.sim.wire.RealWorld;
import dev.trough.sim.wire.World;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Plays a signal through a simulated RDA server to a run, and times its pulses at a TriggerBox. */
public final class WireTrial {
  /** A little off 10 Hz, so that the rhythm takes every phase against the blocks. */
  public static final double RHYTHM_HZ = 10.03;

  private static final double RHYTHM_MICROVOLTS = 20;
  private static final double NOISE_MICROVOLTS = 10;
  private static final double RHYTHM_RATE_HZ = 1000;

  /**
   * What came of it.
   *
   * @param pulses when each reached the box, in seconds of the signal
   */
  public record Outcome(List<Double> pulses, List<TriggerRow> rows, RunSummary summary) {
    /** Adds each pulse's true phase, less its target. */
    public PhaseErrors addErrors(DoubleUnaryOperator radiansAtSeconds, PhaseErrors errors) {
      List<TriggerRow> sent =
          rows.stream().filter(row -> row.outcome() == TriggerRow.Outcome.SENT).toList();
      if (sent.size() != pulses.size()) {
        throw new IllegalStateException(sent.size() + " rows for " + pulses.size() + " pulses");
      }
      for (int pulse = 0; pulse < sent.size(); pulse++) {
        double target = Math.toRadians(sent.get(pulse).targetDegrees());
        errors.add(radiansAtSeconds.applyAsDouble(pulses.get(pulse)) - target);
      }
      return errors;
    }
  }

  private final SignalInfo info;
  private final float[] frames;
  private final List<Double> pulses = new CopyOnWriteArrayList<>();
  private final List<TriggerRow> rows = new CopyOnWriteArrayList<>();
  private int blockSamples;
  private boolean sixteenBit;
  private PipelineSettings settings = PipelineSettings.DEFAULTS;
  private @Nullable TmsArtefact artefact;

  /** In blocks of 20 ms. It runs once. */
  public WireTrial(SignalInfo info, float[] frames) {
    this.info = info;
    this.frames = frames;
    blockSamples = (int) Math.round(info.rateHz() / 50);
  }

  /** A cosine of 20 µV in white noise of 10 µV RMS, on Ch1 at 1 kHz. */
  public static WireTrial rhythmInNoise(double seconds) {
    SplittableRandom noise = new SplittableRandom(1);
    float[] frames = new float[(int) (seconds * RHYTHM_RATE_HZ)];
    for (int sample = 0; sample < frames.length; sample++) {
      double wave = RHYTHM_MICROVOLTS * Math.cos(rhythmRadiansAt(sample / RHYTHM_RATE_HZ));
      frames[sample] = (float) (wave + NOISE_MICROVOLTS * noise.nextGaussian());
    }
    return new WireTrial(MemoryRecording.of(1, RHYTHM_RATE_HZ, frames).info(), frames);
  }

  public static double rhythmRadiansAt(double seconds) {
    return Math.TAU * RHYTHM_HZ * seconds;
  }

  public WireTrial inBlocksOf(int samples) {
    blockSamples = samples;
    return this;
  }

  /** The amplifier then rails at 3.3 mV. */
  public WireTrial inSixteenBits() {
    sixteenBit = true;
    return this;
  }

  public WireTrial with(PipelineSettings pipeline) {
    settings = pipeline;
    return this;
  }

  public WireTrial withArtefact(double microvolts, double decayMillis) {
    artefact = new TmsArtefact(info, microvolts, decayMillis, Duration.ZERO);
    return this;
  }

  public Outcome inVirtualTime(TriggerPlan triggers) throws IOException {
    VirtualWorld world = new VirtualWorld(1);
    try (SimulatedBox box = SimulatedBox.start(world, "triggerbox");
        SimulatedAmplifier amplifier = amplifier(world, box)) {
      RunPlan plan = plan(amplifier, box, triggers).warmUp(Duration.ZERO).build();
      Engine engine = new Engine(plan, world.computer(new MemoryDisk(world.time())));
      engine.start();
      amplifier.release();
      return outcome(engine.awaitSummary());
    }
  }

  /** Over loopback and a pseudo-terminal, so on Linux only. */
  public Outcome inRealTime(TriggerPlan triggers) throws IOException {
    try (SimulatedBox box = SimulatedBox.start(RealWorld.INSTANCE, "triggerbox");
        SimulatedAmplifier amplifier = amplifier(RealWorld.INSTANCE, box);
        Run run = new Run(plan(amplifier, box, triggers).build())) {
      run.start();
      amplifier.release();
      return outcome(run.awaitEnd());
    }
  }

  private Outcome outcome(RunSummary summary) {
    return new Outcome(List.copyOf(pulses), List.copyOf(rows), summary);
  }

  private SimulatedAmplifier amplifier(World world, SimulatedBox box) {
    SimulatedAmplifier amplifier =
        SimulatedAmplifier.start(
            world,
            new RdaFirmware(world, info, sixteenBit, blockSamples, 0),
            new RecordingSource(
                new MemoryRecording(info, frames, List.of()), info.channelCount(), false),
            new Faults(List.of(), 1),
            true);
    if (artefact != null) {
      amplifier.plugIn(artefact, box);
    }
    box.onCode(
        (code, nanos) -> {
          if (code != 0) {
            pulses.add((double) (nanos - amplifier.takenNanos(0)) / 1e9);
          }
        });
    return amplifier;
  }

  private RunPlan.Builder plan(
      SimulatedAmplifier amplifier, SimulatedBox box, TriggerPlan triggers) {
    int samples = frames.length / info.channelCount() - blockSamples;
    return RunPlan.from(amplifier.uri())
        .settings(settings.withDelayMillis(0))
        .warnOfMains(false)
        .length(Duration.ofMillis((long) (1e3 * samples / info.rateHz())))
        .triggers(triggers.withOutput(box.uri()))
        .listener(
            new RunListener() {
              @Override
              public void onTrigger(TriggerRow row) {
                rows.add(row);
              }
            });
  }
}
