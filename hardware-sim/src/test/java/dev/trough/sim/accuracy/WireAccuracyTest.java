package dev.trough.sim.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.PhaseErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pulses at the box's wire on a known rhythm, with and without the artefact that they cause. */
class WireAccuracyTest {
  private static final int RATE_HZ = 500;
  private static final int CHANNELS = 8;
  private static final String PROTOCOL =
      """
      seed = 1
      [signal]
      channel = "Ch1"
      band = "8:13"
      [gate]
      confidence = 0.9
      amplitude-uv = "10:30"
      arousal = true
      [schedule]
      interval-s = "1:1.2"
      blank-ms = "-1:15"
      [[condition]]
      phase = 0
      [[condition]]
      phase = 180
      sham = true
      """;

  @TempDir Path folder;

  /** The rhythm is on the first channel, and unequal mains on all. */
  private static WireTrial trial(PipelineSettings settings) {
    SplittableRandom noise = new SplittableRandom(1);
    float[] frames = new float[40 * RATE_HZ * CHANNELS];
    for (int value = 0; value < frames.length; value++) {
      int channel = value % CHANNELS;
      double seconds = (double) (value - channel) / CHANNELS / RATE_HZ;
      double rhythm = channel == 0 ? 20 * Math.cos(WireTrial.rhythmRadiansAt(seconds)) : 0;
      double mains = 200.0 / (1 + channel) * Math.sin(Math.TAU * 50 * seconds);
      frames[value] = (float) (1500 + rhythm + mains + 5 * noise.nextGaussian());
    }
    return new WireTrial(MemoryRecording.of(CHANNELS, RATE_HZ, frames).info(), frames)
        .with(settings.withChannels(List.of("Ch1")).withMainsHz(50));
  }

  private TriggerPlan plan(String protocol) throws IOException {
    return TriggerPlan.protocol(Files.writeString(folder.resolve("p.toml"), protocol));
  }

  private static PhaseErrors errors(WireTrial.Outcome outcome) {
    return outcome.addErrors(WireTrial::rhythmRadiansAt, new PhaseErrors());
  }

  private static List<String> reasons(WireTrial.Outcome outcome) {
    return outcome.rows().stream()
        .filter(row -> row.onsetSeconds() > outcome.pulses().getFirst())
        .filter(row -> row.outcome() == TriggerRow.Outcome.WITHHELD && row.onsetSeconds() < 39.5)
        .map(TriggerRow::reason)
        .distinct()
        .toList();
  }

  @Test
  void blocksOfTwentyMillisecondsDoAsWellAsSingleSamples() throws IOException {
    TriggerPlan troughs = TriggerPlan.on("trough:Ch1").withBand(MuRecording.BAND);
    PhaseErrors blocks = errors(WireTrial.rhythmInNoise(20).inVirtualTime(troughs));
    PhaseErrors singles = errors(WireTrial.rhythmInNoise(20).inBlocksOf(1).inVirtualTime(troughs));

    assertThat(blocks.count()).isGreaterThan(50);
    assertThat(blocks.biasDegrees())
        .isCloseTo(0, within(8.0))
        .isCloseTo(singles.biasDegrees(), within(2.0));
    assertThat(blocks.sdDegrees()).isLessThan(10).isCloseTo(singles.sdDegrees(), within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"-20000, true,", "20000, true, average", "20000, false, Ch2+Ch3"})
  void aBlankedArtefactReachesNeitherEstimatorNorGatesAndShamsGiveTheTruePhase(
      double microvolts, boolean rails, String reference) throws IOException {
    WireTrial trial =
        trial(PipelineSettings.DEFAULTS.withReference(reference)).withArtefact(microvolts, 2);
    WireTrial.Outcome outcome =
        (rails ? trial.inSixteenBits() : trial).inVirtualTime(plan(PROTOCOL));

    assertThat(outcome.pulses()).hasSizeGreaterThan(13);
    assertThat(reasons(outcome)).isEmpty();
    assertThat(errors(outcome).biasDegrees()).isCloseTo(0, within(4.0));
    assertThat(errors(outcome).sdDegrees()).isLessThan(7);
    Health health = outcome.summary().health();
    long shams =
        outcome.rows().stream().filter(row -> row.outcome() == TriggerRow.Outcome.SHAM).count();
    assertThat(health.triggers().phases().count()).isBetween(shams - 1, shams);
    assertThat(health.triggers().phases().sdDegrees()).isLessThan(7);
    assertThat(health.triggers().phases().withheldBecause()).contains("artefact");
  }

  @Test
  void withoutBlankingTheSameArtefactHoldsTheTriggers() throws IOException {
    WireTrial.Outcome outcome =
        trial(PipelineSettings.DEFAULTS)
            .withArtefact(20_000, 2)
            .inVirtualTime(plan(PROTOCOL.replace("blank-ms", "#")));

    assertThat(outcome.pulses()).hasSizeBetween(1, 8);
    assertThat(reasons(outcome)).contains("arousal or muscle");
  }

  @Test
  void aTrainThatRailsTheAmplifierInEveryLookIsNoBadElectrode() throws IOException {
    String train =
        PROTOCOL.replace(
            "phase = 0", "phase = 0\ntrain-ms = [0, 90, 180, 270, 360, 450, 540, 630, 720]");
    WireTrial.Outcome outcome =
        trial(PipelineSettings.DEFAULTS)
            .withArtefact(20_000, 1.5)
            .inSixteenBits()
            .inVirtualTime(plan(train).withRefractory(Duration.ofMillis(50)).withMaxPerMinute(600));

    assertThat(outcome.pulses()).hasSizeGreaterThan(9 * 9);
    assertThat(outcome.summary().health().count(Count.ELECTRODE_FAULTS)).isZero();
  }

  @Test
  void aRailThatOutlastsTheBlankHoldsTheTriggersForASecond() throws IOException {
    String brisk =
        PROTOCOL.replace("1:1.2", "0.3:0.4").replace("-1:15", "-1:1").replace("arousal = true", "");
    WireTrial.Outcome outcome =
        trial(PipelineSettings.DEFAULTS)
            .withArtefact(1e6, 1.5)
            .inSixteenBits()
            .inVirtualTime(plan(brisk.substring(0, brisk.lastIndexOf("[["))));

    assertThat(reasons(outcome)).contains("settling");
    assertThat(outcome.pulses()).hasSizeGreaterThan(25);
    assertThat(errors(outcome).sdDegrees()).isLessThan(15);
  }
}
