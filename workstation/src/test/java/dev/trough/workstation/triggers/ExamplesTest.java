package dev.trough.workstation.triggers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.triggers.LoggedTrigger;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.Cli;
import dev.trough.workstation.monitor.ServedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The files of {@code examples/protocols}, each on a signal that has what it looks for. */
@Timeout(120)
class ExamplesTest {
  private static final Path EXAMPLES = SharedData.checkout().resolve("examples/protocols");
  private static final int RATE_HZ = 200;
  private static final int SECONDS = 120;
  private static final double MU_HZ = 10.3;
  private static final double SLOW_HZ = 0.93;

  @TempDir Path folder;

  /** The first channel holds the signal, and all hold a little noise. */
  private Path recording(String labels, DoubleUnaryOperator microvolts) throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("time," + labels + "\n");
    int channels = labels.split(",", -1).length;
    for (int sample = 0; sample < SECONDS * RATE_HZ; sample++) {
      double seconds = (double) sample / RATE_HZ;
      text.append(seconds);
      for (int channel = 0; channel < channels; channel++) {
        double signal = channel == 0 ? microvolts.applyAsDouble(seconds) : 0;
        text.append(',').append((float) (signal + noise.nextGaussian()));
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve("signal.csv"), text);
  }

  private Path mu() throws IOException {
    return recording(
        "C3,FC1,FC5,CP1,CP5", at -> (15 + 5 * Math.sin(at)) * Math.cos(Math.TAU * MU_HZ * at));
  }

  private static List<LoggedTrigger> given(Path table) throws IOException {
    List<LoggedTrigger> rows = new ArrayList<>();
    LoggedTrigger.read(table, rows::add);
    rows.removeIf(LoggedTrigger::isWithheld);
    return rows;
  }

  private List<LoggedTrigger> replay(String example, Path recording) throws IOException {
    Path out = folder.resolve("out");
    Cli.run(
            "triggers",
            recording,
            "--protocol",
            EXAMPLES.resolve(example),
            "--set",
            "seed=1",
            "--out",
            out)
        .assertSucceeded();
    return given(out.resolve("triggers.tsv"));
  }

  private static double errorDegrees(LoggedTrigger row, double rhythmHz) {
    return Math.IEEEremainder(360 * rhythmHz * row.onsetSeconds() - row.targetDegrees(), 360);
  }

  @Test
  void muTmsHitsEachConditionsPhase() throws IOException {
    List<LoggedTrigger> rows = replay("mu-tms.toml", mu());

    assertThat(rows)
        .hasSizeBetween(25, SECONDS / 2)
        .allSatisfy(row -> assertThat(errorDegrees(row, MU_HZ)).isCloseTo(0, within(20.0)))
        .extracting(LoggedTrigger::condition)
        .containsOnly("peak", "trough", "random", "sham");
  }

  @Test
  void clicksComeInPairsAndOnlyAfterDeepSlowWaves() throws IOException {
    DoubleUnaryOperator shallowThenDeep =
        at -> Math.clamp(40 + 7 * (at - 60), 40, 110) * Math.cos(Math.TAU * SLOW_HZ * at);
    List<LoggedTrigger> rows = replay("slow-wave-clicks.toml", recording("Cz", shallowThenDeep));

    assertThat(rows)
        .filteredOn(LoggedTrigger::beginsTrial)
        .hasSizeGreaterThan(10)
        .allMatch(row -> row.onsetSeconds() > 64)
        .allSatisfy(row -> assertThat(errorDegrees(row, SLOW_HZ)).isCloseTo(0, within(25.0)));
    assertThat(rows.get(1).onsetSeconds() - rows.get(0).onsetSeconds())
        .isCloseTo(1.075, within(1e-5));
  }

  @Test
  void flashesFallWithinBurstsOfGamma() throws IOException {
    DoubleUnaryOperator burstEveryFiveSeconds =
        at ->
            30 * Math.cos(Math.TAU * 3 * at)
                + (at % 5 < 0.7 ? 20 : 0) * Math.cos(Math.TAU * 35 * at);

    assertThat(replay("mss-flashes.toml", recording("Oz", burstEveryFiveSeconds)))
        .filteredOn(row -> row.onsetSeconds() > 10)
        .hasSizeGreaterThan(15)
        .allMatch(row -> row.onsetSeconds() % 5 < 0.9)
        .extracting(LoggedTrigger::condition)
        .containsOnly("high MSS", "sham");
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void theScriptRunsBlocksInItsOwnOrder() throws IOException {
    Path raw = folder.resolve("raw.vhdr");
    String said;
    try (ServedRun run =
        new ServedRun(
            "--source=file:" + mu() + "?speed=20&loop=true",
            "--protocol=" + EXAMPLES.resolve("mu-tms.toml"),
            "--set=block.trials=3",
            "--set=block.rest-s=3600",
            "--record=" + raw,
            "--dry-run",
            "--disarmed")) {
      said =
          Python.runScript(
              "examples/protocols/steer.py", run.address.getPort(), 2, 1, "--instructions=0.2");
      assertThat(run.control.health().triggers().armed()).isFalse();
    }

    assertThat(said.lines()).hasSize(2).last().asString().startsWith("after block 1: peak");
    assertThat(Files.readAllLines(folder.resolve("raw.triggers.tsv")))
        .filteredOn(line -> line.matches(".*\t(dry-run|sham)\tn/a\t.*"))
        .map(line -> line.split("\t", -1)[3])
        .containsExactly("2", "2", "2", "1", "1", "1");
    try (Recording recording = Recordings.open(raw)) {
      assertThat(recording.markers())
          .map(Marker::description)
          .containsSubsequence(
              "Held",
              "Armed",
              "instructions for block 2",
              "Released",
              "Held",
              "instructions for block 1",
              "Released",
              "Held",
              "Disarmed");
    }
  }
}
