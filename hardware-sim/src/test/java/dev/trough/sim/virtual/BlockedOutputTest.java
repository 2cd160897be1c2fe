package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.signal.Marker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The box stops reading at 5 s, between two troughs. */
class BlockedOutputTest {
  private final ScriptedRun run;

  BlockedOutputTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    run.wave(3);
    run.fire(TriggerPlan.on("trough:Oz"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBoxThatStopsReadingCostsNoSampleShowsInTheStatusAndGetsNoLatePulse(boolean writeHangs) {
    run.until(5);
    if (writeHangs) {
      run.cable.hangUntil(run.amplifier.nanosAt(15), true);
    } else {
      run.cable.refuseUntil(run.amplifier.nanosAt(15));
    }
    assertRunGoesOnMeanwhile();

    assertThat(run.pulsesBetween(5, 15.1)).isEmpty();
    assertThat(run.pulsesBetween(15.1, 17)).isNotEmpty();
    assertThat(markedTriggers()).hasSameSizeAs(run.pulses()).containsOnly("trough:Oz");
  }

  @Test
  void aPulseThatCannotBeTakenBackIsMarkedAsLateWhereItCameOut() {
    run.until(5);
    run.cable.hangUntil(run.amplifier.nanosAt(15), false);
    assertRunGoesOnMeanwhile();

    assertThat(run.read("raw").markers(RunMarkers.TRIGGER_TYPE))
        .hasSameSizeAs(run.pulses())
        .containsOnlyOnce(Marker.at(7_500, RunMarkers.TRIGGER_TYPE, "trough:Oz (late)"));
    assertThat(run.count("triggersLate")).isEqualTo(1);
    assertThat(run.rows).filteredOn(row -> row.reason().equals("late")).hasSize(1);
    assertThat(run.warnings).anyMatch(line -> line.contains("marked as late"));
  }

  @Test
  void aStopDoesNotWaitForABoxThatNeverAnswers() {
    run.until(5);
    run.cable.hangUntil(run.amplifier.nanosAt(20), false);
    AtomicBoolean ended = new AtomicBoolean();
    run.at(8, () -> ended.set(run.engine().awaitEnd(Duration.ZERO)));
    run.stopAt(6);

    assertThat(ended).isTrue();
    assertThat(run.read("raw").channel(0).length).isGreaterThanOrEqualTo(3_000);
    assertThat(markedTriggers()).endsWith("trough:Oz (unconfirmed)");
    assertThatIOException().isThrownBy(run.engine()::close).withMessageContaining("still be high");
  }

  private void assertRunGoesOnMeanwhile() {
    Supplier<Health> blocked = run.healthAt(10);
    AtomicLong storedBytes = new AtomicLong();
    run.at(10, () -> storedBytes.set(run.disk.bytes(Path.of("raw.eeg")).length));
    run.stopAt(17);

    assertThat(storedBytes.get() / (2.0 * Float.BYTES * 500)).isGreaterThan(9.9);
    assertThat(blocked.get().triggers().heldBecause()).isEqualTo("output lost");
    assertThat(blocked.get().triggers().fault()).isTrue();
    assertThat(run.warnings).anyMatch(line -> line.contains("trigger output"));
    assertThat(run.count("lostSamples")).isZero();
  }

  private List<String> markedTriggers() {
    return run.read("raw").markers(RunMarkers.TRIGGER_TYPE).stream()
        .map(Marker::description)
        .toList();
  }
}
