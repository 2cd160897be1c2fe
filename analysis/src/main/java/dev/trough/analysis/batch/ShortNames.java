package dev.trough.analysis.batch;

import java.util.Arrays;
import java.util.List;

/** Names files by the fewest trailing path elements that tell them all apart. */
final class ShortNames {
  private ShortNames() {}

  /** The paths must be distinct. They may come from any system. */
  static List<String> of(List<String> paths) {
    List<List<String>> elements =
        paths.stream().map(path -> Arrays.asList(path.split("[/\\\\]", -1))).toList();
    int deepest = elements.stream().mapToInt(List::size).max().orElse(0);
    for (int depth = 1; depth <= deepest; depth++) {
      List<String> names = tails(elements, depth);
      if (names.stream().distinct().count() == paths.size()) {
        return names;
      }
    }
    return paths;
  }

  private static List<String> tails(List<List<String>> paths, int depth) {
    return paths.stream()
        .map(path -> String.join("/", path.subList(Math.max(0, path.size() - depth), path.size())))
        .toList();
  }
}
