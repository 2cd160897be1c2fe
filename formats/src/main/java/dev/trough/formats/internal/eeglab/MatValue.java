package dev.trough.formats.internal.eeglab;

import dev.trough.formats.internal.text.Numbers;
import java.util.List;
import java.util.Map;

/** As much of a MATLAB value as a recording's description needs. */
sealed interface MatValue {
  static MatValue empty() {
    return new Text("");
  }

  /** A number, or the first element of an array. */
  record Scalar(double value) implements MatValue {}

  record Text(String value) implements MatValue {}

  record Structs(List<Map<String, MatValue>> elements) implements MatValue {}

  /** NaN for anything but a number. */
  default double number() {
    return this instanceof Scalar(double value) ? value : Double.NaN;
  }

  default String text() {
    return switch (this) {
      case Text(String value) -> value;
      case Scalar(double value) -> Numbers.plain(value);
      case Structs _ -> "";
    };
  }

  /** Each element of a struct array, as a struct of its own. */
  default List<MatValue> each() {
    return this instanceof Structs(List<Map<String, MatValue>> elements)
        ? elements.stream().<MatValue>map(element -> new Structs(List.of(element))).toList()
        : List.of();
  }

  /** A field of the first element; empty if there is none. */
  default MatValue get(String field) {
    return this instanceof Structs(List<Map<String, MatValue>> elements) && !elements.isEmpty()
        ? elements.getFirst().getOrDefault(field, empty())
        : empty();
  }
}
