package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.trigger.SignalGates;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TomlFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One table of a protocol's file. Each refusal names the file, the table and the key. */
final class TomlTable {
  private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final Pattern RANGE =
      Pattern.compile("\\s*(%s)?\\s*:\\s*(%s)?\\s*".formatted(NUMBER, NUMBER));

  private final String place;
  private final Map<String, JsonNode> values = new LinkedHashMap<>();

  /** Refuses any key but these. {@code elsewhere} says in which table each other key belongs. */
  TomlTable(String place, JsonNode node, List<String> keys, Map<String, String> elsewhere) {
    this.place = place;
    if (!node.isObject() && !node.isMissingNode()) {
      throw problem(
          "this must be a table; write its name in single square brackets, on a line of its own");
    }
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String key = entry.getKey().replace('_', '-');
      if (!keys.contains(key)) {
        String cure =
            elsewhere.containsKey(key)
                ? "it belongs " + elsewhere.get(key)
                : TomlFile.suggestion(key, keys).orElse("choose from " + String.join(", ", keys));
        throw problem("unknown key '" + entry.getKey() + "'; " + cure);
      }
      if (!entry.getValue().isNull() && values.put(key, entry.getValue()) != null) {
        throw problem("'" + key + "' is given twice; keep one");
      }
    }
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  JsonNode node(String key) {
    return values.getOrDefault(key, MissingNode.getInstance());
  }

  Optional<String> text(String key) {
    if (has(key) && (!node(key).isTextual() || node(key).asText().isBlank())) {
      throw bad(key, "a text in quotes");
    }
    return has(key) ? Optional.of(node(key).asText().strip()) : Optional.empty();
  }

  boolean flag(String key) {
    if (has(key) && !node(key).isBoolean()) {
      throw bad(key, "true or false, without quotes");
    }
    return node(key).asBoolean();
  }

  Optional<Double> number(String key, double least, double most) {
    return has(key) ? Optional.of(within(key, node(key), least, most)) : Optional.empty();
  }

  Optional<Integer> whole(String key, int least, int most) {
    Optional<Double> number = number(key, least, most);
    if (number.filter(value -> value != Math.rint(value)).isPresent()) {
      throw bad(key, "a whole number");
    }
    return number.map(Double::intValue);
  }

  List<Double> numbers(String key, double least, double most) {
    if (node(key).asText().matches("[\\d.]+")) {
      return List.of(within(key, node(key), least, most));
    }
    if (has(key) && (!node(key).isArray() || node(key).isEmpty())) {
      throw bad(key, "a list of numbers, such as [0, 1075]");
    }
    return node(key).valueStream().map(item -> within(key, item, least, most)).toList();
  }

  /**
   * {@code "LOW:HIGH"} or {@code [LOW, HIGH]}. An end that is left out is the widest that is
   * allowed.
   */
  Optional<SignalGates.Range> range(String key, double least, double most) {
    if (!has(key)) {
      return Optional.empty();
    }
    JsonNode node = node(key);
    boolean isPair =
        node.isArray() && node.size() == 2 && node.get(0).isNumber() && node.get(1).isNumber();
    Matcher ends =
        RANGE.matcher(isPair ? node.get(0).asText() + ":" + node.get(1).asText() : node.asText());
    if (ends.matches() && (ends.group(1) != null || ends.group(2) != null)) {
      double low = ends.group(1) == null ? least : Double.parseDouble(ends.group(1));
      double high = ends.group(2) == null ? most : Double.parseDouble(ends.group(2));
      if (least <= low && low <= high && high <= most) {
        return Optional.of(new SignalGates.Range(low, high));
      }
    }
    String limits =
        Double.isFinite(most) ? ", from " + Ranges.plain(least) + " to " + Ranges.plain(most) : "";
    throw bad(key, "\"LOW:HIGH\" in quotes, the lower first" + limits);
  }

  /** As {@link #range}, where both ends must be given. */
  Optional<SignalGates.Range> closedRange(String key, double least, double most) {
    String text = node(key).asText().strip();
    if (text.startsWith(":") || text.endsWith(":")) {
      throw bad(key, "both ends of the range");
    }
    return range(key, least, most);
  }

  BadInputException bad(String key, String wanted) {
    return problem(
        key
            + " cannot be "
            + Numbers.quote(node(key).isTextual() ? node(key).asText() : node(key).toString())
            + "; give "
            + wanted);
  }

  BadInputException problem(String causeAndCure) {
    return new BadInputException(place + ": " + causeAndCure);
  }

  private double within(String key, JsonNode node, double least, double most) {
    boolean isNumber = node.isNumber() || node.asText().strip().matches(NUMBER);
    double value = isNumber ? node.asDouble() : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw bad(key, "a number from " + Ranges.plain(least) + " to " + Ranges.plain(most));
    }
    return value;
  }
}
