package dev.trough.workstation.mss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code trough mss} on public recordings, read back by MNE and scored by the NumPy definition. */
@EnabledIf("dev.trough.workstation.mss.DefinitionAgreementTest#canRun")
class DefinitionAgreementTest {
  private static final Path ORACLE = SharedData.path("").resolveSibling("oracle");
  private static final String SCORE =
      """
      import sys, mne, numpy as np
      mne.set_log_level("error")
      sys.path.insert(0, sys.argv[1])
      import mss_oracle as oracle
      reference = sys.argv[2]
      for source, steps, smooth in zip(*[iter(sys.argv[3:])] * 3):
          raw = mne.io.read_raw(source)
          rate, labels = raw.info["sfreq"], [name.strip(".") for name in raw.ch_names]
          outputs = [mne.io.read_raw_brainvision(path) for path in (steps, smooth)]
          x = raw.get_data() * 1e6
          x = x - x[labels.index(reference)] if reference in labels else x
          x = x[[labels.index(name.strip(".")) for name in outputs[0].ch_names]]
          inside = np.s_[x.std(1) > 0, int(3 * rate) : -int(3 * rate)]
          bands = [oracle.analytic(x, rate, band)[inside] for band in (oracle.DELTA, oracle.GAMMA)]
          pairs = [(oracle.combine(*bands, i == 1), out.get_data()[inside]) for i, out in enumerate(outputs)]
          least_r = min(oracle.correlation(*pair).min() for pair in pairs)
          print(least_r, *(np.median(oracle.nrmse(*pair)) for pair in pairs))
      """;

  @TempDir Path folder;

  static boolean canRun() {
    return SharedData.isPresent() && Files.isDirectory(ORACLE) && Python.isPresent();
  }

  @ParameterizedTest
  @CsvSource({"rest, Fcz, 9", "rest500, none, 4"})
  void everyRecordingIsWithinTheTolerance(String set, String reference, int files)
      throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(ORACLE, reference));
    try (Stream<Path> recordings = Files.list(SharedData.path(set))) {
      for (Path recording : recordings.sorted().toList()) {
        arguments.add(recording);
        for (String weights : List.of("steps", "smooth")) {
          Path out = folder.resolve(recording.getFileName() + weights + ".vhdr");
          Cli.run("mss", recording, "--reference", reference, "--weights", weights, "--out", out)
              .assertSucceeded();
          arguments.add(out);
        }
      }
    }
    String scores = Python.run(SCORE, arguments.toArray());
    System.out.print(set + ": least r, median error of steps, of smooth\n" + scores);
    assertThat(scores.lines().map(line -> line.split(" ")))
        .hasSize(files)
        .allSatisfy(
            score -> {
              assertThat(Double.parseDouble(score[0])).isGreaterThan(0.99);
              assertThat(Double.parseDouble(score[1])).isLessThan(0.05);
              assertThat(Double.parseDouble(score[2])).isLessThan(0.025);
            });
  }
}
