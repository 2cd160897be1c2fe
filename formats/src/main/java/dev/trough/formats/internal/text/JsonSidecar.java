package dev.trough.formats.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON sidecar with Jackson's bare parser, which starts far sooner than its mapper. */
public final class JsonSidecar {
  private JsonSidecar() {}

  /** The plain values at the top level, as text. */
  public static Map<String, String> read(Path file) throws IOException {
    return read(file, null);
  }

  /** The plain values of the top-level object called {@code object}; none if it is missing. */
  public static Map<String, String> readWithin(Path file, String object) throws IOException {
    return read(file, object);
  }

  private static Map<String, String> read(Path file, @Nullable String object) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(TextFiles.read(file))) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(file + " holds no JSON object; correct it");
      }
      if (object != null && !enter(json, object)) {
        return values;
      }
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken().isScalarValue()) {
          values.put(name, json.getText());
        }
        json.skipChildren();
      }
    } catch (JsonProcessingException failure) {
      String place =
          failure.getLocation() == null ? "" : ", line " + failure.getLocation().getLineNr();
      throw new BadInputException(file + place + ": this is not valid JSON; correct it", failure);
    }
    return values;
  }

  private static boolean enter(JsonParser json, String object) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_OBJECT && name.equals(object)) {
        return true;
      }
      json.skipChildren();
    }
    return false;
  }
}
