package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mu at C3 under a larger rhythm that all share. FC5 goes flat after 12 s. */
class LaplacianTest {
  private static final int RATE_HZ = 250;
  private static final double MU_HZ = 10.3;
  private static final String TAKEN = "C3 against FC1, FC5, CP1, CP5";
  private static final String LISTED = "[\"FC1\",\"FC5\",\"CP1\",\"CP5\"]";

  @TempDir private Path folder;
  private Path cap;

  @BeforeEach
  void writeTheCap() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("time,C3,FC1,FC5,CP1,CP5,Oz\n");
    for (int sample = 0; sample < 20 * RATE_HZ; sample++) {
      double seconds = (double) sample / RATE_HZ;
      text.append(seconds);
      for (int channel = 0; channel < 6; channel++) {
        double mu = channel == 0 ? 20 * Math.cos(Math.TAU * MU_HZ * seconds) : 0;
        double value = mu + 60 * Math.sin(Math.TAU * 9 * seconds) + noise.nextGaussian();
        text.append(',').append(channel == 2 && seconds > 12 ? 0 : (float) value);
      }
      text.append('\n');
    }
    cap = Files.writeString(folder.resolve("cap.csv"), text);
  }

  private JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(name).toFile());
  }

  @Test
  void filesSayWhichNeighboursWereTaken() throws IOException {
    Cli mss = Cli.run("mss", cap, "--reference=laplacian", "--out", folder.resolve("mss.vhdr"));
    Cli.run(
            "analyze",
            "exponent",
            cap,
            "--reference=laplacian",
            "--channels=C3",
            "--out",
            folder.resolve("x"))
        .assertSucceeded();

    assertThat(mss.assertSucceeded().err()).contains(TAKEN, "want of neighbours: Oz");
    assertThat(json("mss.json").at("/neighbours/C3")).hasToString(LISTED);
    assertThat(json("x/results.json").toString()).contains(TAKEN);
  }

  @Test
  void aProtocolFollowsItAndNamesABadMember() throws IOException {
    Cli run = dryRun("C3").assertSucceeded();

    List<String> lines = Files.readAllLines(folder.resolve("raw.triggers.tsv"));
    double[] onsets =
        IntStream.range(1, lines.size())
            .filter(row -> lines.get(row).contains("dry-run"))
            .mapToDouble(row -> Double.parseDouble(lines.get(row).split("\t", 2)[0]))
            .toArray();
    assertThat(onsets.length).isGreaterThan(8);
    for (double onset : onsets) {
      assertThat(onset).isLessThan(12.7);
      assertThat(onset > 12 ? 0 : Math.IEEEremainder(360 * MU_HZ * onset, 360))
          .isBetween(-15.0, 15.0);
    }
    assertThat(lines.getLast()).contains("FC5 is flat");
    assertThat(run.err()).contains(TAKEN);
    assertThat(json("raw.run.json").at("/neighbours/C3")).hasToString(LISTED);
  }

  @Test
  void aSiteWithoutNeighboursIsRefused() throws IOException {
    dryRun("Oz").assertRefused("Oz has too few good neighbours", "--positions");
  }

  private Cli dryRun(String centre) throws IOException {
    String protocol =
        """
        [signal]
        laplacian = "%s"
        band = "8:13"
        [schedule]
        interval-s = 0.5
        [[condition]]
        phase = 0
        """
            .formatted(centre);
    return Cli.run(
        "run",
        "--source",
        "file:" + cap + "?speed=100",
        "--warm-up=0",
        "--dry-run",
        "--protocol",
        Files.writeString(folder.resolve("p.toml"), protocol),
        "--record",
        folder.resolve("raw.vhdr"));
  }
}
