package dev.trough.core.internal.mr;

import static dev.trough.core.internal.mr.MrState.CLEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.internal.mr.MrStatus.Count;
import dev.trough.core.internal.warmup.MadeUpScan;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MrChainTest {
  private static final int CHANNELS = 3;
  private static final double RATE_HZ = 5000;
  private static final MrSettings SETTINGS = MrSettings.DEFAULTS;

  /** The template is full from 44 s on. */
  private static final Scan SCAN = new Scan(2, 60, 1, 14, 0.03);

  private static ScannerArtefact scanner() {
    return new ScannerArtefact(CHANNELS, RATE_HZ, 1);
  }

  private static ScannedEeg record(ScannerArtefact scanner, double seconds) {
    return ScannedEeg.of(new SyntheticEeg(CHANNELS, RATE_HZ, 2), seconds, scanner);
  }

  private static ScannedEeg freeRunning() {
    return record(scanner().withScan(SCAN.withClockError(23)), 62);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10, -50})
  void recoversTheEegWhateverTheClock(double errorMicros) {
    LiveRun run =
        new LiveRun(record(scanner().withScan(SCAN.withClockError(errorMicros)), 62), SETTINGS);

    assertThat(run.fidelity().median(44, 61)).isGreaterThan(0.98);
    assertThat(run.status().periodSamples()).isCloseTo(5000 + errorMicros / 200, within(0.005));
    assertThat(run.status().isClockLocked()).isEqualTo(errorMicros == 0);
    assertThat(run.states(0, 12)).doesNotContain(CLEAN);
    assertThat(run.states(14, 61)).containsExactly(CLEAN);
    assertThat(run.status().residualMicrovolts(0)).isLessThan(2);
  }

  @Test
  void survivesMissingDoubledAndJitteredTriggers() {
    ScannedEeg eeg = freeRunning();
    SplittableRandom random = new SplittableRandom(3);
    List<Long> triggers = new ArrayList<>(eeg.triggers());
    triggers.replaceAll(sample -> sample + random.nextLong(-25, 26));
    triggers.remove(50);
    triggers.remove(20);
    triggers.addAll(List.of(triggers.get(0) + 40, triggers.get(30) + 40, triggers.get(45) + 2100));
    triggers.sort(null);

    LiveRun run = new LiveRun(eeg, SETTINGS, triggers);

    assertThat(run.fidelity().median(44, 61)).isGreaterThan(0.98);
    assertThat(run.states(14, 61)).containsExactly(CLEAN);
    assertThat(run.status().count(Count.MISSING_TRIGGERS)).isEqualTo(2);
    assertThat(run.status().count(Count.EXTRA_TRIGGERS)).isEqualTo(2);
  }

  @Test
  void takesSliceTriggersWhenToldTheTr() {
    List<Long> slices =
        LongStream.range(0, 60 * 14)
            .mapToObj(slice -> Math.round(SCAN.sliceOnsetSeconds(slice) * RATE_HZ))
            .toList();

    LiveRun run = new LiveRun(freeRunning(), SETTINGS.withTr(1), slices);

    assertThat(run.fidelity().median(44, 61)).isGreaterThan(0.98);
  }

  @Test
  void holesStayHolesAndSpoilNothingElse() {
    ScannedEeg eeg = freeRunning();
    float[] recorded = eeg.recorded();
    Arrays.fill(recorded, 12_000 * CHANNELS, 12_100 * CHANNELS, Float.NaN);
    Arrays.fill(recorded, 150_000 * CHANNELS, 150_258 * CHANNELS, Float.NaN);
    recorded[170_003 * CHANNELS] = Float.POSITIVE_INFINITY;
    for (int sample = 190_000; sample < 195_000; sample++) {
      recorded[sample * CHANNELS + 1] = Float.NaN;
    }

    LiveRun run = new LiveRun(eeg, SETTINGS);

    assertThat(Arrays.stream(run.channel(1, 38, 39))).allMatch(value -> value.isNaN());
    assertThat(Arrays.stream(run.channel(2, 30.1, 61))).allMatch(Double::isFinite);
    assertThat(Arrays.stream(run.channel(1, 39.05, 61))).allMatch(Double::isFinite);
    assertThat(run.fidelity().median(44, 61)).isGreaterThan(0.98);
  }

  @Test
  void keepsItsTemplateWhenSamplesVanishUncounted() {
    ScannedEeg eeg = freeRunning();
    int slip = 225_000;
    int lost = 777;
    for (float[] frames : List.of(eeg.recorded(), eeg.truth())) {
      int from = (slip + lost) * CHANNELS;
      System.arraycopy(frames, from, frames, slip * CHANNELS, frames.length - from);
    }
    List<Long> triggers = eeg.triggers().stream().map(at -> at > slip ? at - lost : at).toList();

    LiveRun run = new LiveRun(eeg, SETTINGS, triggers);

    assertThat(run.states(45.05, 45.5)).doesNotContain(CLEAN);
    assertThat(run.status().count(Count.REALIGNMENTS)).isOne();
    assertThat(run.status().count(Count.SCANS)).isOne();
    assertThat(run.fidelity().median(49, 60)).isGreaterThan(0.975);
  }

  @Test
  void holdsOffAfterAMovementUntilItHasLearnedAgain() {
    LiveRun run =
        new LiveRun(record(scanner().withScan(SCAN).withMovement(20.4, 0.15), 62), SETTINGS);

    assertThat(run.states(15, 20.4)).containsExactly(CLEAN);
    assertThat(run.states(20.8, 30)).doesNotContain(CLEAN);
    assertThat(run.states(35, 61)).containsExactly(CLEAN);
    assertThat(run.status().count(Count.MOVEMENTS)).isOne();
    assertThat(run.fidelity().median(52, 61)).isGreaterThan(0.975);
  }

  @Test
  void joinsMidScanOnADriftingOffset() {
    SyntheticEeg eeg = new SyntheticEeg(CHANNELS, RATE_HZ, 2).withOffset(50_000, 100);
    Scan underWay = new Scan(-7.4, 100, 1, 14, 0.03).withClockError(15);

    LiveRun run = new LiveRun(ScannedEeg.of(eeg, 60, scanner().withScan(underWay)), SETTINGS);

    assertThat(Arrays.stream(run.channel(0, 0.05, 1.5))).allMatch(value -> value.isNaN());
    assertThat(run.fidelity().median(44, 59)).isGreaterThan(0.98);
  }

  @Test
  void letsGoAtTheEndOfAScanAndLearnsTheNextOne() {
    Scan first = new Scan(2, 16, 1, 14, 0.03);
    Scan second = new Scan(26, 20, 0.7, 9, 0.02);

    LiveRun run = new LiveRun(record(scanner().withScan(first).withScan(second), 40), SETTINGS);

    assertThat(run.states(18.05, 33)).doesNotContain(CLEAN);
    assertThat(run.states(23, 26)).containsExactly(MrState.WAITING);
    assertThat(run.states(36, 39.5)).containsExactly(CLEAN);
    assertThat(Arrays.stream(run.channel(0, 17.9, 26))).noneMatch(value -> Math.abs(value) > 150);
    assertThat(run.fidelity().lowest(20, 24)).isGreaterThan(0.999);
    assertThat(run.status().count(Count.SCANS)).isEqualTo(2);
  }

  @Test
  void leavesEegAloneAndUnshiftedWhenTriggersComeWithoutArtefact() {
    ScannedEeg eeg = record(scanner().withScan(SCAN).withGradient(0), 12);

    LiveRun run = new LiveRun(eeg, SETTINGS);

    assertThat(run.output()).hasSize(12 * 500 * CHANNELS);
    assertThat(run.fidelity().lowest(1, 11)).isGreaterThan(0.9999);
    assertThat(run.states(0, 12)).containsExactly(MrState.WAITING);
  }

  @Test
  void theGradientStageUsesNothingButThePast() {
    ScannedEeg eeg = record(scanner().withScan(SCAN.withClockError(30)), 8);
    GradientCanceller plain = new GradientCanceller(LiveRun.info(CHANNELS, RATE_HZ), SETTINGS);
    GradientCanceller poked = new GradientCanceller(LiveRun.info(CHANNELS, RATE_HZ), SETTINGS);
    Frame frame = new Frame(CHANNELS);
    float response = 0;
    for (int sample = 0; sample < eeg.samples(); sample++) {
      if (eeg.triggers().contains((long) sample)) {
        plain.trigger(sample);
        poked.trigger(sample);
      }
      frame.copyFrom(eeg.recorded(), sample * CHANNELS);
      response = -plain.push(frame).get(0);
      frame.set(0, frame.get(0) + (sample == eeg.samples() - 1 ? 10 : 0));
      response += poked.push(frame).get(0);
    }

    assertThat(plain.state()).isEqualTo(MrState.LEARNING);
    assertThat(response).isCloseTo(10, within(0.01f));
  }

  @Test
  void subtractsThePulseOnlyWhereThereIsOne() {
    MrSettings settings = SETTINGS.withEcg(2);
    ScannedEeg pulsing = record(scanner().withHeart(120, 2), 80);
    LiveRun run = new LiveRun(pulsing, settings);
    LiveRun spared = new LiveRun(record(scanner().withHeart(0, 2), 80), settings);

    assertThat(new LiveRun(pulsing, SETTINGS).fidelity().correlation(0, 60, 79)).isLessThan(0.85);
    assertThat(run.fidelity().correlation(0, 60, 79)).isGreaterThan(0.97);
    assertThat(run.status().count(Count.HEARTBEATS)).isBetween(82L, 88L);
    assertThat(spared.fidelity().correlation(0, 1, 79)).isGreaterThan(0.9999);
  }

  @Test
  void allocatesNothingOnAnyPath() {
    MadeUpScan rehearsal = new MadeUpScan(LiveRun.info(20, RATE_HZ), SETTINGS.withEcg(19));

    assertThat(Allocations.bytesAfterWarmUp(1, rehearsal::run)).isZero();
    MrStatus status = rehearsal.run();
    assertThat(status.count(Count.MOVEMENTS)).isPositive();
    assertThat(status.count(Count.REALIGNMENTS)).isPositive();
    assertThat(status.state()).isEqualTo(MrState.WAITING);
  }

  @Test
  void refusesWhatItCannotHold() {
    assertThatThrownBy(() -> new MrChain(LiveRun.info(256, 20_000), SETTINGS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--template-volumes");
    assertThatThrownBy(() -> new MrChain(LiveRun.info(8, 160), SETTINGS))
        .hasMessageContaining("250 Hz");
  }
}
