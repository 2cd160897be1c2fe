package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.RdaFirmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that has waited somewhere fires nothing. The rhythm has a trough three times a second. */
class StaleDataTest {
  private final ScriptedRun run;
  private final LongToDoubleFunction wave;

  StaleDataTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    wave = run.wave(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 1000})
  void rdaThatStallsPassesOneBlockAndSendsTheRestLaterFiresNothingOnIt(double catchUpSpeed) {
    useRda(catchUpSpeed, "stall:3.5@5", "stall:4.09@5.01");
    double caughtUp = 5 + 4.1 * catchUpSpeed / (catchUpSpeed - 1);
    Supplier<Health> afterOneBlock = run.healthAt(8.8);
    run.stopAt(13);

    assertThat(run.pulsesBetween(0, 5)).isNotEmpty();
    assertThat(run.pulsesBetween(5.04, caughtUp - 0.05)).isEmpty();
    assertThat(run.pulsesBetween(caughtUp, caughtUp + 0.5)).isNotEmpty();
    assertThat(afterOneBlock.get().triggers().heldBecause()).isEqualTo("data is 3.8 s late");
    assertThat(run.count("lostSamples")).isZero();
  }

  @Test
  void aBacklogThatWaitsAtTheServerFiresNothing() {
    useRda(4, "backlog:24");
    run.stopAt(12);

    assertThat(run.pulses()).isNotEmpty().allMatch(seconds -> seconds > 24 / 3.0);
  }

  @Test
  void theBacklogOfASlowWarmUpFiresNothing() {
    run.fire(TriggerPlan.on("trough:Oz").withRefractory(Duration.ZERO));
    run.warmUpUntil(24);
    run.stopAt(28);

    assertThat(run.pulses()).isNotEmpty().allMatch(seconds -> seconds > 24);
    assertOnTroughs();
  }

  @Test
  void samplesThatComeBeforeTheyAreDueAreNotFresh() {
    run.fire(TriggerPlan.on("trough:Oz").withRefractory(Duration.ZERO));
    run.amplifier.lateSeconds = sample -> -Math.clamp(0.9 * (sample / 500.0 - 5), 0, 3);
    run.stopAt(10);

    assertThat(run.pulsesBetween(0, 5)).isNotEmpty();
    assertThat(run.pulsesBetween(5.01, 6.5)).isEmpty();
    assertThat(run.pulsesBetween(7, 10)).isNotEmpty();
    assertOnTroughs();
  }

  private void assertOnTroughs() {
    assertThat(run.pulses())
        .doesNotHaveDuplicates()
        .allMatch(seconds -> Math.cos(Math.TAU * 3 * seconds) < -0.8);
  }

  private void useRda(double catchUpSpeed, String... faults) {
    SignalInfo info = new SignalInfo(List.of(Channel.eeg("Oz")), 500);
    SignalSource source =
        new SignalSource() {
          private long sample;

          @Override
          public SignalInfo info() {
            return info;
          }

          @Override
          public boolean next(float[] frame, MarkerListener markers) {
            frame[0] = (float) wave.applyAsDouble(sample++);
            return true;
          }
        };
    SimulatedAmplifier server =
        SimulatedAmplifier.start(
            run.world,
            new RdaFirmware(run.world, info, false, 10, 0),
            source,
            new Faults(Stream.of(faults).map(Fault::parse).toList(), 1, catchUpSpeed),
            false);
    run.plan = run.planFor(RunPlan.from(server.uri()));
    run.fire(TriggerPlan.on("trough:Oz"));
  }
}
