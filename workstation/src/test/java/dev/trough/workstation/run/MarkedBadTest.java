package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.monitor.Await;
import dev.trough.workstation.monitor.ServedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's word on a channel, followed through a whole run. */
class MarkedBadTest {
  private static final int RATE_HZ = 250;

  @TempDir Path folder;

  /** A has a 3 Hz wave and little gamma. B is all gamma, which an average reference spreads. */
  private Path source() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("time,A,B,C\n");
    for (int sample = 0; sample < 60 * RATE_HZ; sample++) {
      double seconds = (double) sample / RATE_HZ;
      double wave = 40 * Math.cos(Math.TAU * 3 * seconds) + noise.nextGaussian();
      double gamma = 150 * Math.cos(Math.TAU * 35 * seconds);
      text.append(seconds + "," + wave + "," + gamma + "," + noise.nextGaussian() + "\n");
    }
    return Files.writeString(folder.resolve("signal.csv"), text);
  }

  private static void letPass(ServedRun run, double seconds) {
    double end = run.control.health().seconds() + seconds;
    Await.until("more signal", () -> run.control.health().seconds() > end);
  }

  @Test
  void eachRecordingThatEndsWhileAChannelIsMarkedHasItsStretch() throws IOException {
    try (ServedRun run =
        new ServedRun(
            "--source=file:" + source() + "?speed=15&loop=true",
            "--record=" + folder.resolve("raw.vhdr"))) {
      letPass(run, 1);
      run.control.setBad("B", true);
      for (int next = 0; next < 2; next++) {
        letPass(run, 2);
        run.control.stopRecording();
        Await.until("the end", () -> run.control.health().recorder().state() == RecorderState.OFF);
        run.control.startRecording();
      }
      letPass(run, 2);
    }

    for (String name : List.of("raw.vhdr", "raw-2.vhdr", "raw-3.vhdr")) {
      try (Recording part = Recordings.open(folder.resolve(name))) {
        assertThat(part.markers())
            .as(name)
            .filteredOn(marker -> marker.type().equals("Bad Interval"))
            .extracting(Marker::channel, marker -> marker.sample() + marker.lengthSamples())
            .containsExactly(tuple(1, part.samples()));
      }
    }
  }

  @Test
  void leavesTheReferenceHoldsTheTriggersAndIsStoredWithItsTime() throws IOException {
    Path raw = folder.resolve("raw.vhdr");
    Path out = folder.resolve("out.vhdr");
    try (ServedRun run =
        new ServedRun(
            "--source=file:" + source() + "?speed=15&loop=true",
            "--reference=average",
            "--trigger-on=trough:A",
            "--dry-run",
            "--record=" + raw,
            "--signal=gamma-power",
            "--out=" + out)) {
      letPass(run, 4);
      run.control.setBad("B", true);
      letPass(run, 4);
      run.control.setBad("A", true);
      assertThat(run.control.health().triggers().heldBecause()).isEqualTo("A is marked bad");
      letPass(run, 2);
      run.control.setBad("A", false);
      letPass(run, 4);
    }

    Recorded recorded = Recorded.read(raw);
    List<Marker> marks = recorded.markers(RunMarkers.ELECTRODE_TYPE);
    assertThat(marks)
        .extracting(Marker::description)
        .startsWith("B is marked bad", "A is marked bad", "A is good");
    long[] at = marks.stream().mapToLong(Marker::sample).toArray();
    JsonNode sidecar = Recorded.json(folder.resolve("raw.run.json"));
    assertThat(sidecar.get("markedChannels"))
        .extracting(
            it -> it.get("label").asText(),
            it -> it.get("bad").asBoolean(),
            it -> Math.round(it.get("seconds").asDouble() * RATE_HZ))
        .containsExactly(
            tuple("B", true, at[0]), tuple("A", true, at[1]), tuple("A", false, at[2]));
    assertThat(recorded.markers("Bad Interval"))
        .extracting(Marker::channel, Marker::sample)
        .containsExactlyInAnyOrder(tuple(1, at[0]), tuple(0, at[1]));
    assertThat(recorded.value(at[0] + 1, 1)).isFinite();

    Recorded power = Recorded.read(out);
    assertThat(power.value(at[0] - RATE_HZ / 2, 0)).isGreaterThan(500);
    assertThat(power.value(at[0] + RATE_HZ, 0)).isLessThan(10);
    assertThat(recorded.markers(RunMarkers.TRIGGER_TYPE))
        .extracting(Marker::sample)
        .noneMatch(sample -> sample > at[1] && sample < at[2])
        .anyMatch(sample -> sample > at[0] && sample < at[1])
        .anyMatch(sample -> sample > at[2]);
  }
}
