package dev.trough.workstation.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.Cli;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real recordings, whose polarity is known from their amplifiers. */
@EnabledIf(SharedData.PRESENT)
class PublicSetUpsTest {
  private static final String OPENBCI = "openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt";

  private static Cli check(String file, String... options) {
    return CheckCommandTest.check("file:" + SharedData.path(file) + "?speed=1000", options);
  }

  /** Runs 1 have the eyes open, and runs 2 closed. */
  @ParameterizedTest
  @CsvSource({
    "S001R01, true",
    "S002R01, true",
    "S003R01, true",
    "S005R01, true",
    "S026R01, true",
    "S001R02, false",
    "S002R02, false",
    "S003R02, false",
    "S026R02, false"
  })
  void blinksPointUpAndClosedEyesGiveNoVerdict(String name, boolean blinks) {
    try (Recording recording = Recordings.open(SharedData.path("rest/" + name + ".edf"))) {
      BlinkCounter counter = new BlinkCounter(recording.info(), List.of(), 60);
      float[] frame = new float[recording.info().channelCount()];
      while (recording.read(frame, 1) == 1) {
        counter.add(frame);
      }

      assertThat(counter.tally().isUpright()).as("%s", counter.tally()).isEqualTo(blinks);
      assertThat(counter.tally().isInverted()).isFalse();
    }
  }

  @Test
  void aCytonsOwnSignIsUpsideDownUntilItIsTurnedOver() {
    assertThat(check(OPENBCI, "--labels=Fp1,Fp2", "--blink").out())
        .containsPattern(
            "FAULT +Polarity +upside down: 0 blinks point up.*give --polarity inverted");
    assertThat(check(OPENBCI, "--labels=A,B", "--blink=A,B", "--polarity=inverted").out())
        .containsPattern("ok +Polarity +right");
  }

  /** The pairs are those of MNE's compute_bridged_electrodes on the same ten seconds. */
  @Test
  void bridgesAreThoseThatMneFinds() {
    assertThat(check("rest/S002R01.edf").out()).containsPattern("Bridged +Oz\\.* \\+ Iz\\.*;");
    assertThat(check("rest/S005R01.edf").out()).doesNotContain("ridged");
  }
}
