package dev.trough.analysis.mr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanFindingTest {
  private static final Scan SCAN = new Scan(2.3, 30, 1, 14, 0.03).withClockError(17);

  @TempDir Path folder;

  @Test
  void triggerCodesAreThinnedAndNeverFiltered() throws IOException {
    ScannedEeg eeg = record(5000, 8, new Scan(1, 12, 0.5, 7, 0.03));
    float[] frames = new float[2 * eeg.recorded().length];
    for (int sample = 0; sample < eeg.recorded().length; sample++) {
      frames[2 * sample] = eeg.recorded()[sample];
    }
    frames[2 * 12_347 + 1] = 128;
    SignalInfo info =
        new SignalInfo(
            List.of(Channel.eeg("Cz"), Channel.of("Status", ChannelType.TRIGGER, "")), 5000);
    FloatBuffer output = FloatBuffer.allocate(frames.length / 10);
    new RecordingCleaner(
            new MemoryRecording(info, frames, List.of()), CleanSettings.DEFAULTS, folder)
        .clean(null, (block, count) -> output.put(block, 0, 2 * count), steps -> {});
    for (int sample = 0; sample < 4000; sample++) {
      assertThat(output.get(2 * sample + 1)).isEqualTo(sample == 1234 ? 128 : 0);
    }
  }

  @Test
  void aLoudStretchThatIsNoScanIsLeftInAndReported() {
    ScannedEeg eeg = record(5000, 16, new Scan(1, 12, 0.5, 7, 0.03));
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 55_000; sample < 70_000; sample++) {
      eeg.recorded()[sample] += (float) (1500 * random.nextGaussian());
    }
    Cleaned cleaned = new Cleaned(eeg, CleanSettings.DEFAULTS);
    assertThat(cleaned.findings().scans()).hasSize(1);
    assertThat(cleaned.findings().warnings())
        .anyMatch(warning -> warning.contains("something loud between 7.0 and 16.0 s"));
  }

  private static ScannedEeg record(double rateHz, double seconds, Scan... scans) {
    ScannerArtefact scanner = new ScannerArtefact(1, rateHz, 1);
    Arrays.stream(scans).forEach(scanner::withScan);
    return ScannedEeg.of(new SyntheticEeg(1, rateHz, 2), seconds, scanner);
  }

  @ParameterizedTest
  @CsvSource({
    "5000, 3.00001, 38, 0.0455, 8",
    "5000, 0.72, 9, 0.002, 30",
    "2048, 1.6, 18, 0.06, 16",
    "5000, 5, 30, 3, 6"
  })
  void findsTheTrFromTheSignalAlone(
      double rateHz, double trSeconds, int slices, double gapSeconds, int volumes) {
    Scan scan = new Scan(4.1, volumes, trSeconds, slices, gapSeconds);

    Cleaned cleaned = new Cleaned(record(rateHz, scan.endSeconds() + 3, scan), List.of());

    assertThat(cleaned.findings().scans()).hasSize(1);
    assertThat(cleaned.scan().trSeconds()).isCloseTo(trSeconds, within(1e-6));
    assertThat(cleaned.scan().onsetsSeconds()).hasSize(volumes);
    // A plain mean of the other volumes would give this.
    double plain = Math.sqrt(1 - 1.0 / volumes);
    assertThat(cleaned.fidelity().lowest(1, scan.endSeconds() + 2)).isGreaterThan(plain);
  }

  @Test
  void faultyMarkersAndUnmarkedDummyVolumesChangeNothing() {
    ScannedEeg eeg = record(5000, 35, SCAN);
    SplittableRandom random = new SplittableRandom(1);
    List<Long> samples = new ArrayList<>(eeg.triggers().subList(3, 30));
    samples.replaceAll(sample -> sample + random.nextLong(-30, 31));
    samples.remove(9);
    samples.addAll(List.of(samples.get(4) + 50, samples.get(15) + 1900));
    samples.sort(null);

    Cleaned cleaned = new Cleaned(eeg, Cleaned.volumeMarkers(samples));

    assertThat(cleaned.scan().timing()).contains("R128");
    assertThat(cleaned.scan().onsetsSeconds()).hasSize(30);
    assertThat(cleaned.fidelity().lowest(1, 34)).isGreaterThan(0.985);
  }

  @Test
  void sliceMarkersStillGiveVolumes() {
    List<Marker> slices =
        LongStream.range(0, 30 * 14)
            .mapToObj(slice -> Math.round(SCAN.sliceOnsetSeconds(slice) * 5000))
            .map(sample -> Marker.at(sample, "Response", "R128"))
            .toList();

    Cleaned cleaned = new Cleaned(record(5000, 35, SCAN), slices);

    assertThat(cleaned.scan().trSeconds()).isCloseTo(SCAN.trSeconds(), within(1e-6));
  }

  @Test
  void followsVolumesThatWaitForTheirMarker() {
    SplittableRandom random = new SplittableRandom(4);
    Scan[] volumes = new Scan[24];
    double start = 2;
    for (int volume = 0; volume < volumes.length; volume++) {
      volumes[volume] = new Scan(start, 1, 0.5, 7, 0.03);
      start += random.nextDouble(0.6, 1);
    }
    ScannedEeg eeg = record(5000, start + 2, volumes);

    Cleaned cleaned = new Cleaned(eeg, CleanSettings.DEFAULTS);

    assertThat(cleaned.fidelity().lowest(1, start + 1)).isGreaterThan(0.975);
  }

  @Test
  void separatesScansOfDifferentSequences() {
    Scan second = new Scan(35.2, 24, 1.3, 21, 0.05);

    Cleaned cleaned = new Cleaned(record(5000, 69, SCAN, second), List.of());

    assertThat(cleaned.findings().scans())
        .extracting(scan -> scan.onsetsSeconds().size())
        .containsExactly(30, 24);
    assertThat(cleaned.fidelity().lowest(1, 68)).isGreaterThan(0.985);
  }

  @ParameterizedTest
  @CsvSource({"0, 30", "-0.63, 28.9"})
  void theRecordingMayBeginAndEndWithinTheScan(double startSeconds, double seconds) {
    ScannedEeg eeg = record(5000, seconds, new Scan(startSeconds, 30, 1, 14, 0.03));

    Cleaned cleaned = new Cleaned(eeg, CleanSettings.DEFAULTS);

    assertThat(cleaned.fidelity().lowest(0, seconds)).isGreaterThan(0.975);
  }

  @Test
  void noFilterOrTemplateCrossesAPause() {
    ScannedEeg eeg = record(5000, 20, new Scan(1, 12, 0.5, 7, 0.03));
    for (int sample = 50_000; sample < 100_000; sample++) {
      eeg.recorded()[sample] = 10_000;
    }
    Recording paused =
        new MemoryRecording(
            Cleaned.recording(eeg, List.of()).info(),
            eeg.recorded(),
            List.of(),
            List.of(0L, 50_000L));

    double[] cleaned = new Cleaned(eeg, paused, CleanSettings.DEFAULTS, null).channel(0);

    assertThat(cleaned).hasSize(10_000);
    assertThat(cleaned[4999]).isCloseTo(eeg.truth()[49_990], within(15.0));
    assertThat(cleaned[5000]).isCloseTo(10_000, within(0.1));
  }

  @Test
  void strongMainsIsNoScan() {
    SyntheticEeg humming = new SyntheticEeg(1, 5000, 2).withMains(60, 2000);
    ScannedEeg eeg = ScannedEeg.of(humming, 15, new ScannerArtefact(1, 5000, 1));

    assertThatThrownBy(() -> new Cleaned(eeg, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no scan");
  }

  @Test
  void markersWithoutArtefactLeaveTheEegAlone() {
    ScannerArtefact silent = new ScannerArtefact(1, 5000, 1).withScan(SCAN).withGradient(0);
    ScannedEeg eeg = ScannedEeg.of(new SyntheticEeg(1, 5000, 2), 20, silent);

    Cleaned cleaned = new Cleaned(eeg, CleanSettings.DEFAULTS);

    assertThat(cleaned.fidelity().lowest(1, 19)).isGreaterThan(0.99999);
    assertThat(cleaned.findings().warnings()).singleElement().asString().contains("R128");
  }
}
