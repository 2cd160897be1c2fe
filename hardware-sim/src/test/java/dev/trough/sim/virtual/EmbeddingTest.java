package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The slips of a program that embeds a run, or brings a driver of its own. */
class EmbeddingTest {
  private final ScriptedRun run;

  EmbeddingTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    run.wave(3);
  }

  @Test
  void aListenerThatThrowsHoldsTheTriggersAndCostsNoSample() {
    run.fire(TriggerPlan.on("trough:Oz"));
    run.plan
        .length(Duration.ofSeconds(8))
        .listener(
            new RunListener() {
              @Override
              public void onTrigger(TriggerRow row) {
                if (row.outcome() == TriggerRow.Outcome.SENT) {
                  throw new IllegalStateException("a slip");
                }
              }

              @Override
              public void onWarning(String causeAndCure) {
                run.warnings.add(causeAndCure);
                if (causeAndCure.contains("a slip")) {
                  throw new AssertionError("another");
                }
              }
            });
    run.until(7);
    assertThat(run.heldBecause()).isEqualTo("the listener failed");
    run.awaitEnd(10);

    assertThat(run.pulses()).hasSize(1);
    assertThat(run.read("raw").channel(ScriptedAmplifier.OZ)).hasSize(4000);
    assertThat(run.warnings).filteredOn(line -> line.contains("listener threw")).hasSize(1);
    assertThatIllegalStateException().isThrownBy(run.engine()::close).withMessage("a slip");
  }

  @Test
  void aDriverThatHangsIsNamedAndCannotHoldUpTheEnd() {
    AtomicReference<Double> stallMillis = new AtomicReference<>();
    run.amplifier.before =
        (_, sample) -> {
          if (sample == 1000) {
            run.time.blockUntil(run.amplifier.nanosAt(20));
            if (run.engine().awaitEnd(Duration.ZERO)) {
              stallMillis.set(run.engine().awaitSummary().longestStallMillis());
            }
          }
        };
    run.plan.length(Duration.ofSeconds(6));
    run.awaitEnd(21);

    assertThat(stallMillis.get()).as("if it ended meanwhile").isGreaterThan(4000);
    assertThat(run.warnings).anyMatch(line -> line.contains("driver is stuck"));
    assertThatIOException()
        .isThrownBy(run.engine()::close)
        .withMessageContaining("driver is stuck");
  }

  @Test
  void aDriverThatComesBackIsOnlyWarnedOf() throws IOException {
    run.amplifier.before =
        (_, sample) -> {
          if (sample == 1000) {
            run.time.blockUntil(run.amplifier.nanosAt(5));
          }
        };
    run.plan.length(Duration.ofSeconds(8));
    run.awaitEnd(10);
    run.engine().close();

    assertThat(run.warnings).anyMatch(line -> line.contains("driver is stuck"));
    assertThat(run.read("raw").channel(ScriptedAmplifier.OZ)).hasSize(4000);
  }

  @Test
  void aCommandBeforeTheStartNamesItsCure() throws IOException {
    Engine engine = new Engine(run.plan.build(), run.world.computer(run.disk));

    assertThatIllegalStateException()
        .isThrownBy(() -> engine.mark("early"))
        .withMessageContaining("call start()");
  }

  @Test
  void aSimulatedDeviceIsRefusedWithWhatToUseInstead() {
    run.plan = run.planFor(RunPlan.from("sim:rda"));

    assertThatThrownBy(run::engine)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("TestRig");
  }
}
