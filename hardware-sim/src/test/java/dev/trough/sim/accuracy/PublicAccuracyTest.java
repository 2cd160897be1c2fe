package dev.trough.sim.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example protocols on real EEG. */
@EnabledIf(SharedData.PRESENT)
class PublicAccuracyTest {
  @ParameterizedTest
  @ValueSource(strings = {"rest", "motor"})
  void muIsHitOften(String folder) throws IOException {
    PhaseErrors errors = new PhaseErrors();
    double minutes = 0;
    for (MuRecording recording : MuRecording.in(folder)) {
      recording.replay(MuRecording.protocol(1), errors);
      minutes += recording.seconds() / 60;
    }

    assertThat(errors.sdDegrees()).isLessThanOrEqualTo(28);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(errors.count() / minutes).isGreaterThanOrEqualTo(12);
  }

  @Test
  void slowWavesAreHitAfterDeepTroughsAndInSleep() throws IOException {
    SleepScore score = new SleepScore(false, 2, 4, 7);

    assertThat(score.errors().sdDegrees()).isLessThanOrEqualTo(16);
    assertThat(score.errors().biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(score.shareAfterTrough()).isGreaterThanOrEqualTo(0.9);
    assertThat(score.perMinuteAwake()).isLessThanOrEqualTo(0.3);
    assertThat(score.perMinuteInN3()).isGreaterThanOrEqualTo(4);
  }

  @Test
  void anArtefactOfTwentyMillivoltsCostsMuNothing() throws IOException {
    PhaseErrors without = new PhaseErrors();
    PhaseErrors with = new PhaseErrors();
    for (MuRecording recording : MuRecording.in("rest")) {
      MuRecording amplified = recording.withMainsAt(250);
      amplified.stimulate(MuRecording.protocol(1), 5, 0, without);
      amplified.stimulate(MuRecording.protocol(1), 5, 20_000, with);
    }

    assertThat(with.count()).isGreaterThan(100).isGreaterThan(without.count() * 9 / 10);
    assertThat(with.sdDegrees()).isCloseTo(without.sdDegrees(), within(3.0));
  }
}
