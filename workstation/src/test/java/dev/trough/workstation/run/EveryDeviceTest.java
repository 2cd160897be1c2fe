package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.workstation.Cli;
import dev.trough.workstation.devices.LoopbackLsl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is recorded is what was sent, and the live MSS is that of {@code trough mss}. */
class EveryDeviceTest {
  private static final double CYTON_COUNT = 4.5e6 / 24 / 8_388_607;

  @TempDir private Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource({"sim:cyton, 0.0224", "sim:freeeeg32, 0.0373", "sim:freeeeg128, 0.0373"})
  @EnabledOnOs(OS.LINUX)
  void serialAmplifier(String uri, double microvoltsPerCount) {
    assertSent(record(uri), microvoltsPerCount);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"sim:rda?fault=uneven, 0.001", "sim:rda16, 0.1"})
  void rda(String uri, double microvoltsPerCount) {
    assertSent(record(uri), microvoltsPerCount);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "'sim:neurone?fault=double:0.2,reorder:0.2', 0.1, Stimulus",
    "sim:egi?rate=500, 0.000156, Stimulus",
    "sim:actiview?rate=500, 0.03125, Status",
    "sim:fieldtrip?fault=uneven, 0, Stimulus"
  })
  void networkAmplifier(String uri, double microvoltsPerCount, String markerType) {
    Recorded raw = record(uri + "?channels=4?markers=0.2");

    assertSent(raw, microvoltsPerCount);
    long step = Math.round(0.2 * raw.info().rateHz());
    assertThat(raw.markers(markerType)).extracting(Marker::sample).containsExactly(step, 2 * step);
  }

  /** Each value is the mean of two samples, and channels 9-16 are one sample older than 1-8. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void cytonWithDaisy() {
    Recorded raw = record("sim:cyton-daisy");
    float[] sent = new SyntheticEeg(16, 250, 1).nextFrames(2 * raw.samples() + 4);
    for (int sample = 0; sample < raw.samples(); sample++) {
      for (int channel = 0; channel < 16; channel++) {
        int first = (2 * sample + 2 - channel / 8) * 16 + channel;
        assertThat((double) raw.value(sample, channel))
            .isCloseTo((sent[first] + sent[first + 16]) / 2, within(CYTON_COUNT));
      }
    }
  }

  @Test
  @EnabledIf(LoopbackLsl.USABLE)
  void lsl() {
    assertSent(record("sim:lsl?channels=8"), 0);
  }

  @Test
  @EnabledIf("hasEegdev")
  void eegdev() {
    assertSent(record("sim:eegdev?channels=4&rate=512&seconds=2"), 1 / 32.0);
  }

  @Test
  void lowDelayMssWithAGapEqualsThatOfTheRecording() throws IOException {
    String uri = "sim:rda?channels=4&rate=1000&block=5&fault=drop:2@0.2";
    Recorded raw = record(uri, "--delay", "50", "--reference", "average", "--line", "50");
    assertThat(raw.markers(RunMarkers.GAP_TYPE))
        .singleElement()
        .returns(10L, m -> m.lengthSamples());
    assertThat(Recorded.json(folder.resolve("raw.run.json")).get("lostSamples").asInt())
        .isEqualTo(10);
  }

  static boolean hasEegdev() {
    return Catalogue.standard().drivers().stream()
        .anyMatch(driver -> driver.scheme().equals("eegdev") && driver.lack().isEmpty());
  }

  private Recorded record(String uri, String... pipeline) {
    Path raw = folder.resolve("raw.vhdr");
    Path live = folder.resolve("live.vhdr");
    Path offline = folder.resolve("offline.vhdr");
    run(
        pipeline,
        "run",
        "--source",
        uri,
        "--seconds=0.5",
        "--warm-up=0",
        "--record",
        raw,
        "--out",
        live);
    run(pipeline, "mss", raw, "--out", offline);
    Recorded expected = Recorded.read(offline);
    Recorded actual = Recorded.read(live);
    assertThat(actual.info().labels()).isEqualTo(expected.info().labels());
    assertThat(actual.values()).isEqualTo(expected.values());
    assertThat(actual.markers()).containsExactlyInAnyOrderElementsOf(expected.markers());
    assertThat(actual.samples()).isEqualTo(Math.round(actual.info().rateHz() / 2));
    return Recorded.read(raw);
  }

  private static void run(String[] more, Object... arguments) {
    Cli.run(Stream.concat(Arrays.stream(arguments), Arrays.stream(more)).toArray())
        .assertSucceeded();
  }

  private static void assertSent(Recorded raw, double microvoltsPerCount) {
    int channels =
        (int) raw.info().channels().stream().filter(c -> c.type() == ChannelType.EEG).count();
    float[] sent = new SyntheticEeg(channels, raw.info().rateHz(), 1).nextFrames(raw.samples());
    double worst = 0;
    for (int index = 0; index < sent.length; index++) {
      worst =
          Math.max(worst, Math.abs(raw.value(index / channels, index % channels) - sent[index]));
    }
    assertThat(worst).isLessThanOrEqualTo(microvoltsPerCount);
  }
}
