package dev.trough.analysis.batch;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output folder of a finished run, which can be merged into a larger one. */
public record EarlierRun(
    Path folder,
    String command,
    Map<String, Object> settings,
    List<String> analysed,
    List<Failure> failed) {
  static final String ANALYSED_KEY = "analysed";
  static final String FAILED_KEY = "failed";
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Index(
      @Nullable String command,
      @Nullable Map<String, Object> settings,
      @Nullable List<String> analysed,
      @Nullable List<Failure> failed) {}

  /** The run that {@code input} is the folder or the results.json of, or the runs it holds. */
  public static List<EarlierRun> at(Path input) throws IOException {
    Path folder = input.endsWith(Report.RESULTS_FILE) ? input.toAbsolutePath().getParent() : input;
    if (folder == null || !Files.isDirectory(folder)) {
      return List.of();
    }
    Optional<EarlierRun> itself = read(folder);
    if (itself.isPresent()) {
      return List.of(itself.get());
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().map(EarlierRun::read).flatMap(Optional::stream).toList();
    }
  }

  private static Optional<EarlierRun> read(Path folder) {
    try {
      Index index = MAPPER.readValue(folder.resolve(Report.RESULTS_FILE).toFile(), Index.class);
      if (index == null
          || index.command() == null
          || index.settings() == null
          || index.analysed() == null
          || index.failed() == null) {
        return Optional.empty();
      }
      return Optional.of(
          new EarlierRun(
              folder, index.command(), index.settings(), index.analysed(), index.failed()));
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  /** A recording that could not be analysed, and why. */
  public record Failure(String path, String reason) {}
}
