package dev.trough.workstation.monitor.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The fields of one command. Whatever the command does not ask for counts as ignored. */
final class Fields {
  private static final int LONGEST_BODY_BYTES = 4096;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final Map<String, JsonNode> values = new HashMap<>();

  /** A repeated field is here repeatedly, since only its last value counts. */
  private final List<String> ignored = new ArrayList<>();

  Fields(InputStream body, Query query) throws IOException {
    try (JsonParser json = MAPPER.createParser(body.readNBytes(LONGEST_BODY_BYTES))) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          json.nextToken();
          values.put(name, MAPPER.readTree(json));
          ignored.add(name);
        }
      }
    } catch (JsonProcessingException malformed) {
      throw new Refusal(
          Refusal.BAD_REQUEST, "a command is JSON of at most " + LONGEST_BODY_BYTES + " bytes");
    }
    query.unread().forEach(name -> ignored.add("?" + name));
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  boolean flag(String name) {
    JsonNode value = take(name);
    if (!value.isBoolean()) {
      throw refusal(name, "true or false");
    }
    return value.booleanValue();
  }

  /** On one line, and never blank. */
  String text(String name) {
    JsonNode value = take(name);
    if (!value.isTextual() || value.asText().isBlank()) {
      throw refusal(name, "a text that is not blank");
    }
    return Terminal.oneLine(value.asText()).strip();
  }

  int integer(String name) {
    JsonNode value = take(name);
    if (!value.isInt()) {
      throw refusal(name, "a whole number");
    }
    return value.intValue();
  }

  OptionalLong wholeNumber(String name) {
    JsonNode value = take(name);
    if (value.isMissingNode()) {
      return OptionalLong.empty();
    }
    if (!value.isIntegralNumber() || !value.canConvertToLong()) {
      throw refusal(name, "a whole number");
    }
    return OptionalLong.of(value.longValue());
  }

  List<String> ignored() {
    return List.copyOf(ignored);
  }

  private JsonNode take(String name) {
    ignored.remove(name);
    return values.getOrDefault(name, MissingNode.getInstance());
  }

  private Refusal refusal(String name, String expected) {
    String others = ignored.isEmpty() ? "" : "; ignored: " + String.join(", ", ignored);
    return new Refusal(
        Refusal.BAD_REQUEST, Terminal.oneLine("'" + name + "' must be " + expected + others));
  }
}
