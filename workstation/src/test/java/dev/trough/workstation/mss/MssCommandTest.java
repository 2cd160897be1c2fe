package dev.trough.workstation.mss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.GoldenVectors;
import dev.trough.fixtures.MssTruth;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MssCommandTest {
  private static final int RATE_HZ = 160;
  private static final Marker STIMULUS = Marker.at(321, "Stimulus", "S 1");

  private final MssTruth golden = GoldenVectors.mss(RATE_HZ);

  @TempDir Path folder;
  private Path input;
  private Path out;

  @BeforeEach
  void nameFiles() {
    input = folder.resolve("my rest.vhdr");
    out = folder.resolve("the mss.vhdr");
  }

  @ParameterizedTest
  @CsvSource({
    "mss, µV², 0.05",
    "gamma-power, µV², 0.005",
    "delta-phase, rad, 0.03",
    "phase-confidence, ARU, 0"
  })
  void writesTheSignalSampleForSample(String signal, String unit, double tolerance)
      throws IOException {
    writeGolden();
    assertThat(mss("--signal", signal).assertSucceeded().err()).isEmpty();
    double[] truth =
        switch (signal) {
          case "mss" -> golden.steps();
          case "gamma-power" -> golden.power();
          case "delta-phase" -> golden.phase();
          default -> Arrays.stream(golden.input()).map(sample -> 1).toArray();
        };
    try (Recording written = Recordings.open(out)) {
      assertThat(written.info().labels()).containsExactly("Oz");
      assertThat(written.info().rateHz()).isEqualTo(RATE_HZ);
      assertThat(written.markers()).contains(STIMULUS);
      float[] values = new float[truth.length + 1];
      assertThat(written.read(values, values.length)).isEqualTo(truth.length);
      double error =
          IntStream.range(0, truth.length).mapToDouble(n -> Math.abs(values[n] - truth[n])).sum();
      assertThat(error / Arrays.stream(truth).sum()).isLessThanOrEqualTo(tolerance);
    }
    assertThat(Files.readString(out)).contains("Ch1=Oz,,1," + unit);
  }

  @Test
  void theSidecarHoldsVersionAndSettings() throws IOException {
    writeGolden();
    mss("--channels", "oz", "--delay", "50", "--gamma", "30:45").assertSucceeded();
    JsonNode sidecar = new ObjectMapper().readTree(folder.resolve("the mss.json").toFile());
    assertThat(sidecar.get("version").asText()).isNotEmpty();
    assertThat(sidecar.get("lookAheadSamples").asInt()).isEqualTo(8);
    assertThat(sidecar.at("/settings/gamma").asText()).isEqualTo("30:45");
    assertThat(sidecar.at("/settings/channels/0").asText()).isEqualTo("oz");
  }

  @Test
  void spikeWindowsAreScoredAgainstTheWholeRecording() throws IOException {
    // 2 Hz, so that the troughs lie around 0.25 s, 0.75 s and so on. Gamma flares in two of them.
    float[] frames = new float[20 * RATE_HZ];
    for (int n = 0; n < frames.length; n++) {
      double seconds = (double) n / RATE_HZ;
      double delta = Math.cos(2 * Math.PI * 2 * seconds);
      double burst = (int) (2 * seconds) == 5 || (int) (2 * seconds) == 30 ? 3 * (1 - delta) : 0;
      frames[n] = (float) (30 * delta + (1 + burst) * Math.sin(2 * Math.PI * 35 * seconds));
    }
    write(frames, "Oz");
    Path table = folder.resolve("windows.tsv");
    mss("--windows", table).assertSucceeded();
    List<String> lines = Files.readAllLines(table);
    assertThat(lines.getFirst()).isEqualTo("onset\tduration\tchannel\tgamma_power\tz");
    assertThat(
            lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split("\t")[0]))
                .toArray())
        .containsExactly(new double[] {2.625, 15.125}, within(0.01));
  }

  @Test
  void strongMainsEarnsAWarningUnlessLineIsGiven() throws IOException {
    write(new SyntheticEeg(2, RATE_HZ, 1).withMains(60, 80).nextFrames(1000), "O1", "O2");
    assertThat(mss().assertSucceeded().err()).contains("--line 60");
    assertThat(mss("--force", "--line", "60").assertSucceeded().err()).isEmpty();
    assertThat(mss("--force", "--line", "off").assertSucceeded().err()).isEmpty();
  }

  @Test
  void aBadSampleIsMarkedOnItsChannel() throws IOException {
    float[] frames = new SyntheticEeg(2, RATE_HZ, 1).nextFrames(1600);
    frames[2 * 800 + 1] = Float.NaN;
    write(frames, "O1", "O2");
    assertThat(mss().assertSucceeded().err()).contains("Bad Interval", "O2");
    try (Recording written = Recordings.open(out)) {
      assertThat(written.markers())
          .filteredOn(marker -> marker.type().equals("Bad Interval"))
          .extracting(Marker::channel)
          .containsExactly(1);
    }
  }

  @Test
  void aVeryShortFileWorksWithAWarning() throws IOException {
    write(new float[] {1, 2, 3}, "Oz");
    Cli run = mss().assertSucceeded();
    assertThat(run.out()).contains("3 samples");
    assertThat(run.err()).contains("shorter than");
  }

  @ParameterizedTest
  @CsvSource({
    "--reference, FCz, my rest.vhdr: there is no channel 'FCz'",
    "--channels, Pz, choose from Oz",
    "--line, 55, 60 or off",
    "--delay, -1, 0 to 10000",
    "--gamma, 70:150, below 80",
    "--delta, 4:2, not a band",
    "--delta, 50:60, swap",
    "--delta, 0.001:4, too long a filter",
    "--sigma-squared, 0, 0.01 to 1000",
    "--weights, linear, --weights",
    "--signal, alpha, --signal"
  })
  void aBadSettingIsRefusedAndLeavesNothing(String option, String value, String words)
      throws IOException {
    writeGolden();
    mss(option, value).assertRefused(words);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).allMatch(file -> file.getFileName().toString().startsWith("my rest."));
    }
  }

  @Test
  void nothingIsReplacedUnaskedAndTheInputNever() throws IOException {
    writeGolden();
    mss().assertSucceeded();
    mss().assertRefused("--force");
    mss("--force").assertSucceeded();
    Cli.run("mss", input, "--out", input, "--force").assertRefused("input");
    mss("--force", "--windows", out).assertRefused("--windows");
  }

  private Cli mss(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("mss", input, "--out", out), Stream.of(options)).toArray());
  }

  private void writeGolden() throws IOException {
    float[] frames = new float[golden.input().length];
    IntStream.range(0, frames.length).forEach(n -> frames[n] = (float) golden.input()[n]);
    write(frames, "Oz");
  }

  private void write(float[] frames, String... labels) throws IOException {
    SignalInfo info = new SignalInfo(Stream.of(labels).map(Channel::eeg).toList(), RATE_HZ);
    int samples = frames.length / labels.length;
    Metadata metadata =
        Metadata.of(info).withMarkers(samples > STIMULUS.sample() ? List.of(STIMULUS) : List.of());
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(input, false), metadata)) {
      writer.write(frames, samples);
      writer.commit();
    }
  }
}
