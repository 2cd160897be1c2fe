package dev.trough.sim.virtual;

import static dev.trough.sim.virtual.ScriptedAmplifier.OZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Oz holds each sample's own number, at 500 Hz. */
class WholeRecordingTest {
  private final ScriptedRun run;

  WholeRecordingTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
  }

  @Test
  void whatComesDuringTheWarmUpIsRecordedWithItsMarkersAndReadyComesAfterIt() {
    run.amplifier.before =
        (sink, sample) -> {
          if (sample % 500 == 0) {
            sink.onMarker(MarkerText.of("Stimulus", "S  1"), 0);
          }
        };
    run.warmUpUntil(25);
    run.plan.length(Duration.ofSeconds(27));
    run.awaitEnd(28);

    ScriptedRun.Stored raw = run.read("raw");
    assertThat(raw.channel(OZ)).hasSize(13_500).startsWith(0, 1).doesNotContain(Float.NaN);
    assertThat(raw.samplesOf("Stimulus")).hasSize(27).allMatch(sample -> sample % 500 == 0);
    assertThat(startSeconds()).isCloseTo(0, within(0.001));
    assertThat(run.readySeconds).isBetween(25.0, 25.2);
  }

  @Test
  void readyIsNotSaidOnceProcessingHasFailed() {
    run.plan.add(
        _ -> {
          throw new IllegalStateException("a broken feature");
        });
    run.until(3);

    assertThat(run.health().failure()).isNotEmpty();
    assertThat(run.count("samples")).isGreaterThan(1_000);
    assertThat(run.readySeconds).isNaN();
  }

  @Test
  void readyWaitsForANewRecordingIfTheFirstFailsDuringTheWarmUp() {
    run.warmUpUntil(3);
    run.time.at(run.amplifier.nanosAt(1), () -> run.disk.fillUntil(run.amplifier.nanosAt(2)));
    run.until(5);
    assertThat(run.readySeconds).isNaN();
    run.engine().startRecording();
    run.until(6);

    assertThat(run.readySeconds).isBetween(5.0, 5.2);
  }

  @Test
  void readyIsNotSaidOfAnAmplifierThatSendsNothing() {
    run.amplifier.stallUntil(3);
    run.until(2.99);
    assertThat(run.readySeconds).isNaN();
    run.stopAt(6);

    assertThat(run.readySeconds).isBetween(3.0, 3.2);
    assertThat(startSeconds()).isCloseTo(0, within(0.001));
  }

  @Test
  void aPowerCutWouldNeverCostMoreThanAFewSeconds() {
    List<Long> unforcedMillis = new ArrayList<>();
    for (double seconds = 0.1; seconds < 20; seconds += 0.1) {
      run.at(seconds, () -> unforcedMillis.add(run.disk.unforcedNanos() / 1_000_000));
    }
    run.stopAt(20);

    assertThat(Collections.max(unforcedMillis)).isBetween(1L, 2_100L);
    assertThat(run.disk.unforcedNanos()).isZero();
  }

  @Test
  void aDiskThatIsSlowToForceHoldsUpNeitherSamplesNorPulses() {
    run.wave(3);
    run.fire(TriggerPlan.on("trough:Oz"));
    run.until(3.99);
    run.disk.hangUntil(run.amplifier.nanosAt(7));
    Supplier<Health> hanging = run.healthAt(6.9);
    run.stopAt(8);

    assertThat(hanging.get().seconds()).isCloseTo(6.9, within(0.003));
    assertThat(hanging.get().recorder().state()).isEqualTo(Health.RecorderState.BEHIND);
    assertThat(run.pulsesBetween(4, 7)).hasSize(9);
    assertThat(run.read("raw").channel(OZ)).doesNotContain(Float.NaN);
  }

  private double startSeconds() {
    String date = run.text("raw.vmrk").replaceAll("(?s).*Mk1=[^\\r\\n]*,(\\d{20}).*", "$1");
    Instant start =
        LocalDateTime.parse(date, DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT))
            .atZone(ZoneId.systemDefault())
            .toInstant();
    return Duration.between(run.time.wallTime(run.amplifier.nanosAt(0)), start).toNanos() / 1e9;
  }
}
