package dev.trough.sim.virtual;

import static dev.trough.sim.virtual.ScriptedAmplifier.CZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Marker;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Triggers follow Oz, the only processed channel. Cz is dead from 5 s to 8 s. */
class BadElectrodeTest {
  private static final PipelineSettings OZ_ALONE =
      PipelineSettings.DEFAULTS.withChannels(List.of("Oz"));

  private final ScriptedRun run;

  BadElectrodeTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    run.wave(3);
    run.fire(TriggerPlan.on("trough:Oz"));
    run.plan.settings(OZ_ALONE);
  }

  @ParameterizedTest
  @CsvSource({"187500, railed", "0, flat"})
  void aRailedOrFlatElectrodeLeavesAWarningMarkersAndASummaryEntryThoughItIsNotProcessed(
      double microvolts, String fault) {
    killCz(microvolts);
    Supplier<Health> during = run.healthAt(7);
    RunSummary summary = run.stopAt(10);

    assertThat(run.warnings).contains("Cz is " + fault + "; check the contact and the lead");
    assertThat(during.get().badElectrodes()).containsExactly(entry("Cz", fault));
    assertThat(run.read("raw").markers(RunMarkers.ELECTRODE_TYPE))
        .extracting(Marker::sample, Marker::description, Marker::channel)
        .containsExactly(tuple(2_500L, "Cz is " + fault, CZ), tuple(4_000L, "Cz is good", CZ));
    assertThat(summary.lines()).contains("bad electrodes: Cz " + fault + " for 3.0 s");
    assertThat(run.text("raw.run.json"))
        .containsPattern("(?s)\"badElectrodes\".*\"Cz\".*\"" + fault + "\"");
    assertThat(run.pulsesBetween(5, 8)).hasSize(9);
  }

  @Test
  void theSummaryDoesNotGiveTheTimeOfSeveralFaultsAsThatOfTheLast() {
    run.amplifier.cz =
        sample -> sample < 2_500 || sample >= 4_500 ? sample % 7 : sample < 4_000 ? 0 : 187_500;

    assertThat(run.stopAt(11).lines()).contains("bad electrodes: Cz bad for 4.0 s (last railed)");
  }

  @ParameterizedTest
  @CsvSource({"187500, railed", "0, flat"})
  void aBadReferenceHoldsTheTriggersByItsName(double microvolts, String fault) {
    run.plan.settings(OZ_ALONE.withReference("Cz"));
    killCz(microvolts);
    assertHeldBy("Cz is " + fault);
  }

  @Test
  void theEdgeOfAGapIsNoRailOnAnElectrodeWithAnOffset() {
    run.amplifier.isLost = sample -> sample > 2_500 && sample < 3_049;
    run.stopAt(8);

    assertThat(run.read("raw").markers(RunMarkers.ELECTRODE_TYPE)).isEmpty();
  }

  @Test
  void cleaningAheadOfThePipelineCannotHideARail() {
    run.plan.settings(OZ_ALONE.withReference("Cz")).add(new Cleaner());
    killCz(187_500);
    assertHeldBy("Cz is railed");
  }

  private void assertHeldBy(String reason) {
    Supplier<Health> during = run.healthAt(7);
    run.stopAt(14);

    assertThat(during.get().triggers().heldBecause()).isEqualTo(reason);
    assertThat(run.rows).extracting(TriggerRow::reason).contains(reason);
    assertThat(run.pulsesBetween(5.11, 8.5)).isEmpty();
    assertThat(run.pulsesBetween(8.5, 14)).isNotEmpty();
  }

  private void killCz(double microvolts) {
    run.amplifier.cz = sample -> sample >= 2_500 && sample < 4_000 ? microvolts : sample % 7;
  }

  /** Hands on a plausible Cz whatever came, as the subtraction of a template can. */
  private static final class Cleaner extends ScriptedFront {
    @Override
    public void push(Frame raw, Consumer<Frame> output) {
      raw.set(CZ, samples++ % 7);
      output.accept(raw);
    }
  }
}
