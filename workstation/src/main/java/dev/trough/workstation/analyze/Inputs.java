package dev.trough.workstation.analyze;

import dev.trough.analysis.batch.EarlierRun;
import dev.trough.analysis.batch.EarlierRun.Failure;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.format.RecordingFinder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The recordings and earlier runs that the paths on a command line stand for. */
record Inputs(List<Path> files, List<EarlierRun> runs, List<Failure> failures) {
  static final Inputs NONE = new Inputs(List.of(), List.of(), List.of());
  private static final Pattern OUTPUT_NAME = Pattern.compile(".*\\.(tsv|json)");
  private static final String NOTHING_FOUND =
      "it holds neither recordings nor a finished run; name a folder that does";

  static Inputs search(List<Path> paths) throws IOException {
    Map<Path, Path> files = new LinkedHashMap<>();
    List<EarlierRun> runs = new ArrayList<>();
    List<Failure> failures = new ArrayList<>();
    for (Path path : paths) {
      List<EarlierRun> earlier = EarlierRun.at(path);
      try {
        List<Path> recordings = recordingsAt(path, earlier);
        recordings.forEach(file -> files.putIfAbsent(absolute(file), file));
        if (recordings.isEmpty()) {
          runs.addAll(earlier);
        }
      } catch (BadInputException noRecordings) {
        if (earlier.isEmpty()) {
          failures.add(new Failure(path.toString(), NOTHING_FOUND));
        }
        runs.addAll(earlier);
      }
    }
    return new Inputs(List.copyOf(files.values()), runs, failures);
  }

  /** Earlier output that lies among recordings is passed over, not merged. */
  private static List<Path> recordingsAt(Path path, List<EarlierRun> earlier) throws IOException {
    return RecordingFinder.find(List.of(path)).stream()
        .filter(file -> earlier.stream().noneMatch(run -> holds(run, file)))
        .toList();
  }

  private static boolean holds(EarlierRun run, Path file) {
    return absolute(file).startsWith(absolute(run.folder()))
        && OUTPUT_NAME.matcher(file.toString()).matches();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
