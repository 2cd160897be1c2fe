package dev.trough.analysis.mr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.mr.gradient.BandQuality;
import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.analysis.mr.gradient.TemplateChoice.Kind;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientCorrectionTest {
  private static final int CHANNELS = 2;
  private static final double RATE_HZ = 5000;
  private static final Scan SCAN = new Scan(2, 60, 1, 14, 0.03);
  private static final CleanSettings DEFAULTS = CleanSettings.DEFAULTS.gradientOnly();

  private static ScannerArtefact scanner(Scan scan) {
    return new ScannerArtefact(CHANNELS, RATE_HZ, 1).withScan(scan);
  }

  private static ScannedEeg record(ScannerArtefact scanner) {
    return ScannedEeg.of(new SyntheticEeg(CHANNELS, RATE_HZ, 2), 64, scanner);
  }

  private static GradientSettings template(Kind kind, int volumes, double weight) {
    return GradientSettings.DEFAULTS.withTemplate(new TemplateChoice(kind, volumes, weight));
  }

  private static Cleaned againstOutside(ScannedEeg eeg, GradientSettings settings) {
    float[] ward = new SyntheticEeg(CHANNELS, RATE_HZ, 2).nextFrames(64 * (int) RATE_HZ);
    Recording outside = MemoryRecording.of(CHANNELS, RATE_HZ, ward);
    return new Cleaned(
        eeg, Cleaned.recording(eeg, List.of()), DEFAULTS.withGradient(settings), outside);
  }

  private static GradientCorrection.Result firstChannel(Cleaned cleaned) {
    return cleaned.scan().corrections().firstEntry().getValue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10, -50})
  void recoversTheEegWhateverTheClock(double errorMicros) {
    Cleaned cleaned = new Cleaned(record(scanner(SCAN.withClockError(errorMicros))), DEFAULTS);

    assertThat(cleaned.fidelity().lowest(2, 62)).isGreaterThan(0.99);
  }

  @Test
  void tenMicrosecondsOnThreeHundredVolumesDoNotAddUp() {
    Scan scan = new Scan(1, 300, 2.00001, 30, 0.04);
    ScannerArtefact scanner = new ScannerArtefact(1, RATE_HZ, 1).withScan(scan);

    Cleaned cleaned =
        new Cleaned(ScannedEeg.of(new SyntheticEeg(1, RATE_HZ, 2), 602, scanner), DEFAULTS);

    assertThat(cleaned.scan().onsetsSeconds()).hasSize(300);
    assertThat(cleaned.fidelity().lowest(540, 600)).isGreaterThan(0.99);
  }

  @Test
  void offsetAndDriftStayInTheEegAndOutOfTheTemplate() {
    SyntheticEeg drifting = new SyntheticEeg(CHANNELS, RATE_HZ, 2).withOffset(50_000, 170);
    ScannedEeg eeg = ScannedEeg.of(drifting, 64, scanner(SCAN));

    Cleaned cleaned = new Cleaned(eeg, DEFAULTS);

    assertThat(cleaned.fidelity().lowest(2, 62)).isGreaterThan(0.99);
    assertThat(cleaned.channel(0)[15_000]).isCloseTo(eeg.truth()[150_000 * CHANNELS], within(15.0));
  }

  @Test
  void afterAMovementWeightedBeatsSequentialAndAdaptiveBeatsBoth() {
    ScannedEeg eeg = record(scanner(SCAN).withMovement(31.5, 0.1));

    double[] correlations =
        List.of(Kind.SEQUENTIAL, Kind.WEIGHTED, Kind.ADAPTIVE).stream()
            .map(kind -> new Cleaned(eeg, DEFAULTS.withGradient(template(kind, 51, 0.9))))
            .mapToDouble(cleaned -> cleaned.fidelity().median(33, 61))
            .toArray();

    assertThat(correlations).isSorted();
    assertThat(correlations[1] - correlations[0]).isGreaterThan(0.05);
    assertThat(correlations[2]).isGreaterThan(0.98);
  }

  /** The mean of k that holds the volume itself leaves 1 − 1/k of the power; without, 1 + 1/k. */
  @Test
  void qualityIsWhatAveragingPredicts() {
    ScannedEeg eeg = record(scanner(SCAN).withDrift(0));

    BandQuality sequential =
        firstChannel(againstOutside(eeg, template(Kind.SEQUENTIAL, 11, 1))).quality().get(4);
    BandQuality weighted =
        firstChannel(againstOutside(eeg, template(Kind.WEIGHTED, 11, 1))).quality().get(4);

    assertThat(sequential.rBsd()).isCloseTo(1 - 1 / 11.0, within(0.02));
    assertThat(sequential.rIar()).isCloseTo(1 - 1 / 11.0, within(0.03));
    assertThat(sequential.q()).isCloseTo(Math.sqrt(2) / 11, within(0.03));
    assertThat(weighted.rBsd()).isCloseTo(1 + 1 / 11.0, within(0.02));
  }

  @Test
  void theSearchTakesManyVolumesForAStillHeadAndWeightsForAMovingOne() {
    GradientSettings best = template(Kind.BEST, 51, 0.9);
    ScannedEeg moving = record(scanner(SCAN).withMovement(22, 0.1).withMovement(42, 0.1));

    GradientCorrection.Result still =
        firstChannel(againstOutside(record(scanner(SCAN).withDrift(0)), best));
    GradientCorrection.Result moved = firstChannel(againstOutside(moving, best));

    assertThat(still.template().volumes()).isGreaterThan(30);
    assertThat(still.quality().getLast().q()).isLessThan(0.05);
    assertThat(moved.template().kind()).isEqualTo(Kind.WEIGHTED);
    Cleaned usual = againstOutside(moving, template(Kind.SEQUENTIAL, 51, 1));
    assertThat(moved.quality().getLast().q())
        .isLessThan(firstChannel(usual).quality().getLast().q() / 2);
  }

  @Test
  void theSvdStepsTakeWhatATemplateLeftAndSpareTheEeg() {
    GradientSettings plain = template(Kind.SEQUENTIAL, 51, 1);
    ScannedEeg moving = record(scanner(SCAN).withMovement(31.9, 0.1));
    ScannedEeg still = record(scanner(SCAN).withDrift(0));

    Cleaned without = againstOutside(moving, plain);
    Cleaned broadband = againstOutside(moving, plain.withSvd(true, false));
    Cleaned high = againstOutside(moving, plain.withSvd(false, true));
    Cleaned needless = againstOutside(still, plain.withSvd(true, true));

    assertThat(without.fidelity().median(2, 62)).isLessThan(0.9);
    assertThat(broadband.fidelity().median(2, 62)).isGreaterThan(0.96);
    assertThat(firstChannel(without).quality().get(6).rIar()).isGreaterThan(10);
    assertThat(firstChannel(high).quality().get(6).rIar()).isCloseTo(1, within(0.2));
    // The strongest component of pure EEG can reach the factor of two by chance.
    assertThat(firstChannel(needless).svdComponents()).isLessThanOrEqualTo(1);
    assertThat(needless.fidelity().lowest(2, 62))
        .isCloseTo(againstOutside(still, plain).fidelity().lowest(2, 62), within(0.001));
  }

  @Test
  void missingValuesAreMarkedAndSpoilNothingElse() {
    ScannedEeg eeg = record(scanner(SCAN.withClockError(20)));
    Arrays.fill(eeg.recorded(), 100_001 * CHANNELS, 100_002 * CHANNELS, Float.NaN);
    IntStream.range(200_000, 205_000).forEach(at -> eeg.recorded()[at * CHANNELS] = Float.NaN);

    Cleaned cleaned = new Cleaned(eeg, DEFAULTS);

    double[] holed = cleaned.channel(0);
    assertThat(IntStream.range(0, holed.length).filter(at -> Double.isNaN(holed[at])))
        .containsExactlyElementsOf(IntStream.range(20_000, 20_500).boxed().toList());
    assertThat(cleaned.fidelity().correlation(1, 2, 62)).isGreaterThan(0.99);
    assertThat(cleaned.fidelity().correlation(0, 42, 62)).isGreaterThan(0.99);
    assertThat(cleaned.findings().markers())
        .contains(new Marker(20_000, 500, "Bad Interval", "Missing", 0));
  }

  @Test
  void saturationIsCountedEvenWhereTheFileStatesNoRails() {
    ScannedEeg eeg = record(scanner(SCAN));
    float[] recorded = eeg.recorded();
    long clipped = 0;
    for (int at = 0; at < recorded.length; at += CHANNELS) {
      clipped += Math.abs(recorded[at]) >= 1200 ? 1 : 0;
      recorded[at] = Math.clamp(recorded[at], -1200, 1200);
    }

    Findings findings = new Cleaned(eeg, DEFAULTS).findings();

    assertThat(findings.saturatedSamples(0)).isPositive().isEqualTo(clipped);
    assertThat(findings.saturatedSamples(1)).isZero();
    assertThat(findings.markers()).extracting(Marker::description).containsExactly("Saturated");
    assertThat(findings.warnings()).singleElement().asString().contains("saturated", "Ch1");
  }
}
