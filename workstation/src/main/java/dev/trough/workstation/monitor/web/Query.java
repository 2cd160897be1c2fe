package dev.trough.workstation.monitor.web;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The parameters of a request. Each can be read once. */
final class Query {
  private final Map<String, String> values = new LinkedHashMap<>();

  Query(URI uri) {
    String query = uri.getQuery();
    for (String pair : (query == null ? "" : query).split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        values.put(pair.substring(0, equals), pair.substring(equals + 1));
      }
    }
  }

  String text(String name, String fallback) {
    String text = values.remove(name);
    return text == null ? fallback : text;
  }

  Set<String> unread() {
    return values.keySet();
  }

  long number(String name, long fallback, long lowest, long highest) {
    String text = values.remove(name);
    long value;
    try {
      value = text == null ? fallback : Long.parseLong(text);
    } catch (NumberFormatException notANumber) {
      throw outOfRange(name, lowest, highest);
    }
    if (value < lowest || value > highest) {
      throw outOfRange(name, lowest, highest);
    }
    return value;
  }

  private static Refusal outOfRange(String name, long lowest, long highest) {
    return new Refusal(
        Refusal.BAD_REQUEST, name + " must be a whole number from " + lowest + " to " + highest);
  }
}
