package dev.trough.analysis.spikes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookAlikesTest {
  private static final int RATE_HZ = 250;
  private static final List<String> SITES = List.of("Fp1", "Fp2", "F7", "F8", "T7", "O1");
  private static final int SECONDS = 30;

  private final float[] frames =
      new SyntheticEeg(SITES.size(), RATE_HZ, 3).withRhythms(0, 0, 0).nextFrames(SECONDS * RATE_HZ);

  @Test
  void trainsBlinksAndSaccadesAreSetAsideAndSpikesAtTheSameSitesAreNot() {
    add("O1", at -> 150 * bell(at - 4, 0.5) * Math.sin(2 * Math.PI * 12 * at));
    add("Fp1", at -> 900 * bell(at - 8, 0.07));
    add("Fp2", at -> 800 * bell(at - 8, 0.07));
    add("F7", at -> at > 12 ? 300 * Math.exp(12 - at) : 0);
    add("F8", at -> at > 12 ? -250 * Math.exp(12 - at) : 0);
    // Over both eyes, and with a slow wave as large as the spike.
    add("Fp1", at -> -400 * (bell(at - 16, 0.03) + bell(at - 16.2, 0.18)));
    add("Fp2", at -> -300 * (bell(at - 16, 0.03) + bell(at - 16.2, 0.18)));
    add("F8", at -> 400 * PlantedSpike.shape(1000 * (at - 20), 40));
    add("O1", at -> -400 * PlantedSpike.shape(1000 * (at - 24), 40));

    SpikeFindings found = analysis(synthetic(), false).detect();

    assertThat(found.spikes())
        .extracting(spike -> Math.round(spike.onset()))
        .containsExactly(16L, 20L, 24L);
    assertThat(
            found.lookAlikes().stream()
                .map(each -> Math.round(each.onset()) + " " + each.lookAlike())
                .distinct())
        .containsExactly("4 RHYTHM", "8 EYES", "12 EYES");
    assertThat(analysis(synthetic(), true).detections())
        .hasSameSizeAs(found.detections())
        .allMatch(each -> each.lookAlike() == LookAlike.NONE);
  }

  @Test
  void periodicDischargesAndSpikeAndWaveAreSpikes() {
    add("T7", at -> -400 * PlantedSpike.shape(1000 * (at % 1 - 0.4), 30));
    add("O1", at -> at > 10 && at < 12 ? -500 * bell(at % (1 / 3.0) - 0.15, 0.03) : 0);

    List<ChannelRate> rates = analysis(synthetic(), false).detect().channels();

    assertThat(rates.get(4).detections()).isEqualTo(SECONDS - 4);
    assertThat(rates.get(5).detections()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aHeartbeatIsKnownAcrossAGap(boolean gap) {
    float[] envelope = new float[SECONDS * RATE_HZ];
    for (int i = 0; i < envelope.length; i++) {
      envelope[i] = (float) (1 + 4 * bell((double) i / RATE_HZ % 1 - 0.5, 0.03));
    }
    int peak = (int) (15.5 * RATE_HZ);
    envelope[peak] = 9.5f;
    if (gap) {
      Arrays.fill(envelope, 17 * RATE_HZ, 20 * RATE_HZ, Float.NaN);
    }
    CentredThreshold threshold = new CentredThreshold(envelope, RATE_HZ, SpikeCriteria.PUBLISHED);
    EnvelopeContext context = new EnvelopeContext(envelope, RATE_HZ, threshold);

    assertThat(context.judge(peak)).isEqualTo(LookAlike.HEARTBEAT);
    Arrays.fill(envelope, 17 * RATE_HZ, envelope.length, Float.NaN);
    assertThat(context.judge(peak)).isEqualTo(LookAlike.NONE);
  }

  @ParameterizedTest
  @CsvSource({"rest/S001R01.edf, HEARTBEAT", "rest/S003R01.edf, EYES"})
  @EnabledIf(SharedData.PRESENT)
  void healthyPeopleHaveNoFlaggedChannel(String file, LookAlike cause) {
    SpikeFindings found = detect(file);

    assertThat(found.channels()).noneMatch(ChannelRate::pathological);
    assertThat(found.channels())
        .anyMatch(rate -> (rate.detections() + rate.lookAlikes()) / rate.minutes() > 8.5);
    assertThat(found.lookAlikes())
        .filteredOn(each -> each.lookAlike() == cause)
        .hasSizeGreaterThan(8);
  }

  /** The labels are model-labelled: three right temporal spikes, and trains of alpha at Pz. */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void theClinicalRecordingKeepsItsTemporalSpikesAndLosesItsAlpha() {
    SpikeFindings found = detect("clinical/ifcn6_sampleInput.edf");

    assertThat(found.spikes())
        .filteredOn(spike -> spike.channel().equals("F8"))
        .extracting(spike -> Math.round(spike.onset()))
        .contains(3L, 508L, 534L);
    assertThat(found.spikes()).noneMatch(spike -> spike.channel().equals("Pz"));
    assertThat(found.shapes().getFirst().contact()).isIn("F8", "T4");
  }

  private static SpikeFindings detect(String file) {
    try (Recording recording = Recordings.open(SharedData.path(file))) {
      return analysis(ConditionedRecording.withNaN(recording, PipelineSettings.DEFAULTS), false)
          .detect();
    }
  }

  private static SpikeAnalysis analysis(Recording recording, boolean asPublished) {
    SpikeSettings settings =
        new SpikeSettings(
            SpikeCriteria.PUBLISHED, 0.005, 8.5, 3, 0.024, asPublished, Optional.empty());
    return new SpikeAnalysis(recording, settings, _ -> {});
  }

  private Recording synthetic() {
    SignalInfo info = new SignalInfo(SITES.stream().map(Channel::eeg).toList(), RATE_HZ);
    return new MemoryRecording(info, frames, List.of(), List.of(0L));
  }

  private void add(String site, DoubleUnaryOperator microvoltsAtSeconds) {
    for (int frame = 0; frame < SECONDS * RATE_HZ; frame++) {
      frames[frame * SITES.size() + SITES.indexOf(site)] +=
          (float) microvoltsAtSeconds.applyAsDouble((double) frame / RATE_HZ);
    }
  }

  private static double bell(double seconds, double widthSeconds) {
    return Math.pow(0.5, Math.pow(2 * seconds / widthSeconds, 2));
  }
}
