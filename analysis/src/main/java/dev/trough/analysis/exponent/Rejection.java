package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Spans;
import dev.trough.core.internal.label.Labels;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/**
 * Samples that no window or trial may overlap.
 *
 * @param channel the one channel concerned, or empty for all
 */
public record Rejection(Span span, String channel) {
  /** A contact's rejections also hold for the bipolar pairs it is part of, and the reverse. */
  static List<Span> spansFor(String label, List<Rejection> rejections) {
    List<String> names = names(label);
    return Spans.merged(
        rejections.stream()
            .filter(
                one ->
                    one.channel.isEmpty() || names(one.channel).stream().anyMatch(names::contains))
            .map(Rejection::span)
            .toList());
  }

  private static List<String> names(String label) {
    String key = Labels.key(label);
    List<String> contacts = List.of(key.split("-", -1));
    return contacts.size() == 2 ? contacts : List.of(key);
  }
}
