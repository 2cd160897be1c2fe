package dev.trough.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.study.SpikeWindows.Window;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingStudyTest {
  private static final StudySettings DEFAULTS =
      new StudySettings(List.of(), 3, 1, 2, 4, List.of(), 1, 2);
  private static final double RATE_HZ = 250;
  private static final double DELTA_HZ = 2.5;

  /** Troughs of the test signal's delta wave. */
  private static final List<Double> BURST_SECONDS = List.of(5.0, 9.0, 13.4, 26.2, 33.0);

  private final List<String> warnings = new ArrayList<>();

  private RecordingResult analyse(Recording recording) {
    return new RecordingStudy(PipelineSettings.DEFAULTS, DEFAULTS)
        .analyse(recording, warnings::add);
  }

  /** 40 s of steady delta and weak gamma, with a gamma burst in five of the troughs. */
  private static Recording bursts(double rateHz, List<Marker> markers, List<Long> segmentStarts) {
    float[] samples = new float[(int) (40 * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      double seconds = i / rateHz;
      double envelope = 1 + BURST_SECONDS.stream().mapToDouble(at -> 10 * bell(seconds - at)).sum();
      samples[i] =
          (float)
              (30 * Math.cos(2 * Math.PI * DELTA_HZ * seconds)
                  + envelope * Math.sin(2 * Math.PI * 35 * seconds));
    }
    return new MemoryRecording(
        MemoryRecording.of(1, rateHz, samples).info(), samples, markers, segmentStarts);
  }

  private static double bell(double seconds) {
    return Math.exp(-Math.pow(seconds / 0.06, 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {160, 2000})
  void findsEachPlantedBurstOnBothSidesOfAPause(double rateHz) {
    RecordingResult result = analyse(bursts(rateHz, List.of(), List.of(0L, (long) (20 * rateHz))));
    List<Window> windows = result.channels().getFirst().windows().windows();

    assertThat(windows.stream().mapToDouble(it -> it.onset() + it.duration() / 2).toArray())
        .containsExactly(BURST_SECONDS.stream().mapToDouble(at -> at).toArray(), within(0.01));
    assertThat(windows.getFirst().duration()).isCloseTo(0.5 / DELTA_HZ, within(0.01));
    assertThat(result.seconds()).isCloseTo(40 - 4 * 3, within(0.01));
    WholeRecording overview = Objects.requireNonNull(result.overview());
    double[] counts = overview.counts(0, result.channels().getFirst().windows());
    assertThat(Arrays.stream(Statistics.finite(counts)).sum()).isEqualTo(5);
    assertThat(counts[(int) (20 / overview.stepSeconds())]).as("the pause").isNaN();
    assertThat(overview.mss()[2 * (int) (9 / overview.stepSeconds()) + 1]).isGreaterThan(5);
    assertThat(result.windowsPerMinute()).isCloseTo(5 * 60 / 28.0, within(0.01));
    assertThat(result.agreement().shareOfWindowsWithPeak()).isEqualTo(1);
    assertThat(result.agreement().shareOfPeaksInWindows()).isEqualTo(1);
  }

  @Test
  void theEventLockedMssPeaksAtThePlantedLatency() {
    List<Marker> markers = new ArrayList<>();
    markers.add(Marker.at(-1, "Stimulus", "outside"));
    markers.add(Marker.at(2000, "New Segment", ""));
    BURST_SECONDS.forEach(at -> markers.add(Marker.at(Math.round((at - 0.4) * RATE_HZ), "", "S1")));

    List<EventAverage> events = analyse(bursts(RATE_HZ, markers, List.of(0L))).events();

    assertThat(events).map(EventAverage::marker).containsExactly("S1");
    EventAverage event = events.getFirst();
    assertThat(event.events()).isEqualTo(5);
    assertThat(event.seconds()[highest(event.mean())]).isCloseTo(0.4, within(1e-9));
    assertThat(event.seconds()[highest(event.gammaMean())]).isCloseTo(0.4, within(1e-9));
  }

  private static int highest(double[] values) {
    return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
  }

  @Test
  void theWeightingAloneMakesABumpThatTheSurrogateHasToo() {
    SplittableRandom random = new SplittableRandom(1);
    float[] noise = new float[(int) (2 * 120 * RATE_HZ)];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) random.nextGaussian(0, 10);
    }

    RecordingResult result = analyse(MemoryRecording.of(2, RATE_HZ, noise));
    Spectra spectra = result.spectra();

    assertThat(spectra.hz()[highest(spectra.mss())]).isBetween(1.0, 5.0);
    assertThat(spectra.excessDecibels(Band.DELTA)).isCloseTo(0, within(0.7));
    double found = result.agreement().shareOfPeaksInWindows();
    double chance = result.chanceAgreement().shareOfPeaksInWindows();
    System.out.printf("white noise: %.3f of peaks are in windows, by chance %.3f%n", found, chance);
    assertThat(chance).isGreaterThan(0.2).isCloseTo(found, within(0.04));
  }

  @Test
  void aWhiteSignalsSpectrumIsLevelDownToATenthOfAHertz() {
    double[] white = new SplittableRandom(1).doubles(120_000).toArray();
    Traces.Derived derived =
        new Traces.Derived(Samples.of(white), Samples.of(white), new Troughs());
    List<Span> whole = List.of(new Span(0, white.length));
    Traces.Site site =
        new Traces.Site(0, derived, Samples.of(white), Excerpt.blank(0, new Span(0, 1), 20));
    Traces traces =
        new Traces(
            new SignalInfo(List.of(Channel.eeg("Oz")), 20),
            1,
            whole,
            whole,
            List.of(derived),
            List.of(site));

    Spectra spectra = Spectra.of(traces, PipelineSettings.DEFAULTS, 4);

    assertThat(spectra.hz()).startsWith(0.1, 0.2, 0.25, 0.5);
    // A variance of 1/12, spread over 10 Hz.
    assertThat(Arrays.stream(spectra.mss(), 0, 4))
        .allSatisfy(density -> assertThat(density).isCloseTo(1 / 120.0, withinPercentage(8)));
  }

  @Test
  void trueCouplingRaisesTheMssAboveItsSurrogate() {
    float[] frames = new SyntheticEeg(2, RATE_HZ, 1).nextFrames((int) (120 * RATE_HZ));

    Spectra spectra = analyse(MemoryRecording.of(2, RATE_HZ, frames)).spectra();

    assertThat(spectra.excessDecibels(Band.DELTA)).isGreaterThan(2);
  }

  @Test
  void sharedGammaCorrelatesFullyAloneAndOnlyPartlyUnderSeparateDeltaWaves() {
    float[] frames = new float[(int) (2 * 40 * RATE_HZ)];
    for (int i = 0; i < frames.length; i++) {
      double seconds = Math.floorDiv(i, 2) / RATE_HZ;
      double gamma = (2 + Math.sin(seconds)) * Math.sin(2 * Math.PI * 35 * seconds);
      frames[i] = (float) (gamma + 30 * Math.cos(2 * Math.PI * (2.3 + 0.9 * (i % 2)) * seconds));
    }
    List<Channel> channels = List.of(Channel.eeg("T7"), Channel.eeg("T8"));

    RecordingResult result =
        analyse(
            new MemoryRecording(new SignalInfo(channels, RATE_HZ), frames, List.of(), List.of(0L)));

    ChannelPair pair = new ChannelPair("T7-T8");
    assertThat(result.gammaCorrelationOf(pair)).isGreaterThan(0.99);
    assertThat(result.correlationOf(pair)).isLessThan(0.8);
    assertThat(result.millimetresOf(pair)).as("the width of a head").isBetween(150.0, 190.0);
  }

  @Test
  void aFlatChannelAndAStretchOfNaNSpoilNothingElse() {
    int channels = 10;
    float[] frames = new SyntheticEeg(channels, RATE_HZ, 2).nextFrames((int) (40 * RATE_HZ));
    RecordingResult clean = analyse(MemoryRecording.of(channels, RATE_HZ, frames.clone()));
    for (int frame = 0; frame < frames.length / channels; frame++) {
      frames[frame * channels + 1] = 50_000;
      if (frame / (int) RATE_HZ == 20) {
        frames[frame * channels + 2] = Float.NaN;
      }
    }

    RecordingResult result = analyse(MemoryRecording.of(channels, RATE_HZ, frames));

    assertThat(warnings).hasSize(2);
    assertThat(warnings.getFirst()).contains("flat", "Ch2");
    assertThat(warnings.getLast()).contains("1 of 10 channels");
    assertThat(result.correlation()[1][9]).isNaN();
    assertThat(result.correlation()[0][8]).isEqualTo(clean.correlation()[0][8]).isGreaterThan(0.3);
    assertThat(result.correlation()[0][2]).isCloseTo(0, within(0.2));
    assertThat(result.channels().get(2).windows().seconds()).isBetween(28.0, 33.0);
    assertThat(result.spectra().exist()).isTrue();
  }

  @Test
  void aShortRecordingIsAnalysedWithAWarning() {
    float[] frames = new SyntheticEeg(1, RATE_HZ, 3).nextFrames((int) (4 * RATE_HZ));

    RecordingResult result = analyse(MemoryRecording.of(1, RATE_HZ, frames));

    assertThat(result.seconds()).isEqualTo(2);
    assertThat(result.spectra().exist()).isFalse();
    assertThat(warnings).singleElement().asString().contains("edge effects");
  }

  @Test
  void aRecordingWithoutSignalIsRefused() {
    assertThatThrownBy(() -> analyse(MemoryRecording.of(1, RATE_HZ, new float[5000])))
        .hasMessageContaining("flat");
  }

  @Test
  void theBlockwiseCorrelationIsPearsonsOverTheSharedSamples() {
    SplittableRandom random = new SplittableRandom(4);
    double[][] signals = new double[2][3000];
    for (int i = 0; i < 3000; i++) {
      signals[0][i] = i / 100 == 7 ? Float.NaN : (float) random.nextGaussian(1000, 1);
      signals[1][i] = (float) random.nextGaussian(i / 100 == 7 ? 0 : signals[0][i], 2);
    }

    double[][] r =
        CorrelationMatrix.of(
            Stream.of(signals).map(Samples::of).toList(),
            new double[] {999, 1001},
            List.of(new Span(0, 3000)));

    double expected = Statistics.pearson(signals[0], signals[1]);
    assertThat(r[0][1]).isEqualTo(r[1][0]).isCloseTo(expected, within(1e-9));
  }

  @Test
  void pairsMatchPaddedAndBipolarLabels() {
    assertThat(Contrast.parse("PO7-PO8:PO7-C5").fits(List.of("Po7.", "Po8.", "C5.."))).isTrue();
    assertThat(new ChannelPair("T7-P7-T8-P8").locate(List.of("T8-P8", "T7-P7")))
        .contains(new ChannelPair.Located("T7-P7", "T8-P8", 1, 0));
    assertThatThrownBy(() -> Contrast.parse("O1-O2")).hasMessageContaining("ACROSS:WITHIN");
  }
}
