package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the listings in docs/library.md with the flags that the page gives. */
class LibraryExampleTest {
  private static final int RATE_HZ = 250;
  private static final double GAMMA_MICROVOLTS = 10;

  /** The mean of the thesis's twelve weights. */
  private static final double MEAN_WEIGHT = 0.151366;

  @Test
  void theExamplePrintsGammaPowerTimesTheMeanWeight(@TempDir Path folder) throws IOException {
    assertThat(run("MeanMss", folder, twoTones(folder).toString(), "Oz"))
        .isCloseTo(GAMMA_MICROVOLTS * GAMMA_MICROVOLTS * MEAN_WEIGHT, withinPercentage(3));
  }

  @Test
  void theFilterExamplePrintsTheAmplitudeOfItsAlphaWave(@TempDir Path folder) throws IOException {
    assertThat(run("AlphaAmplitude", folder)).isCloseTo(20, withinPercentage(1));
  }

  private static double run(String listing, Path folder, String... arguments) throws IOException {
    String manual = Files.readString(SharedData.checkout().resolve("docs/library.md"));
    Path source =
        Files.writeString(
            folder.resolve(listing + ".java"),
            find("```java\n([^`]*class " + listing + "[^`]*)```", manual));
    List<String> command =
        new ArrayList<>(List.of(find("(?m)^ {4}(--add-modules.*)$", manual).split(" ")));
    command.add(source.toString());
    command.addAll(List.of(arguments));
    return Double.parseDouble(FreshJvm.run(command.toArray(String[]::new)));
  }

  private static Path twoTones(Path folder) throws IOException {
    StringBuilder table = new StringBuilder("Oz\n");
    for (int sample = 0; sample < 20 * RATE_HZ; sample++) {
      double radiansPerHz = 2 * Math.PI * sample / RATE_HZ;
      table.append(
          40 * Math.sin(3 * radiansPerHz) + GAMMA_MICROVOLTS * Math.sin(35 * radiansPerHz));
      table.append('\n');
    }
    Path text = Files.writeString(folder.resolve("tones.csv"), table);
    Path recording = folder.resolve("tones.vhdr");
    Cli.run("convert", text, recording, "--rate", RATE_HZ).assertSucceeded();
    return recording;
  }

  private static String find(String pattern, String manual) {
    return Pattern.compile(pattern).matcher(manual).results().findFirst().orElseThrow().group(1);
  }
}
