package dev.trough.workstation.analyze;

import dev.trough.analysis.cohort.CohortDesign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who was recorded, in which condition, and what is compared. */
public final class CohortOptions {
  /** They change no single recording's result. */
  public static final Set<String> SETTINGS = Set.of("cohort", "by", "compare");

  @Option(
      names = "--cohort",
      paramLabel = "TABLE",
      description =
          "A table with the columns file, subject and condition. Default: as BIDS names them.")
  private @Nullable Path table;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "NAME",
      description =
          "What makes a condition: columns of --cohort or participants.tsv, or BIDS entities."
              + " Default: condition, or the first of task, ses, acq and group that differs.")
  private @Nullable List<String> by;

  @Option(
      names = "--compare",
      split = ",",
      paramLabel = "CONDITION",
      description =
          "Two conditions: tests the first less the second. Default: each less the first.")
  private @Nullable List<String> compared;

  public CohortDesign design() throws IOException {
    return CohortDesign.of(
        table,
        Objects.requireNonNullElse(by, List.of()),
        Objects.requireNonNullElse(compared, List.of()));
  }
}
