package dev.trough.analysis.study;

import dev.trough.core.internal.layout.TenTen;
import java.util.List;
import java.util.Optional;

/** Two labels joined by a hyphen. The labels may hold hyphens too, as bipolar ones do. */
public record ChannelPair(String text) {
  /** The labels as the user wrote them, and where they are in a recording. */
  record Located(String a, String b, int indexA, int indexB) {}

  static boolean isPair(String text) {
    return text.strip().matches(".+-.+");
  }

  /** Tries each hyphen in turn. */
  Optional<Located> locate(List<String> labels) {
    for (int at = text.indexOf('-'); at >= 0; at = text.indexOf('-', at + 1)) {
      String first = text.substring(0, at).strip();
      String second = text.substring(at + 1).strip();
      int indexA = indexOf(first, labels);
      int indexB = indexOf(second, labels);
      if (indexA >= 0 && indexB >= 0) {
        return Optional.of(new Located(first, second, indexA, indexB));
      }
    }
    return Optional.empty();
  }

  private static int indexOf(String label, List<String> labels) {
    return labels.contains(label)
        ? labels.indexOf(label)
        : labels.stream().map(TenTen::key).toList().indexOf(TenTen.key(label));
  }
}
