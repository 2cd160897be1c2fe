package dev.trough.analysis.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says once what holds for many recordings. */
final class Warnings {
  private Warnings() {}

  /** One line for each distinct warning, after the files that it concerns. */
  static List<String> merged(List<? extends Analysed<?>> results) {
    Map<String, List<String>> filesByWarning = new LinkedHashMap<>();
    for (Analysed<?> result : results) {
      for (String warning : result.warnings().stream().distinct().toList()) {
        filesByWarning.computeIfAbsent(warning, _ -> new ArrayList<>()).add(result.file());
      }
    }
    List<String> lines = new ArrayList<>();
    filesByWarning.forEach(
        (warning, files) -> {
          boolean everyOne = files.size() > 1 && files.size() == results.size();
          lines.add((everyOne ? "every recording" : String.join(", ", files)) + ": " + warning);
        });
    return lines;
  }
}
