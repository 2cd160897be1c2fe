package dev.trough.formats.internal.text;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Reads a settings file. */
public final class TomlFile {

  private static final int MOST_TYPING_ERRORS = 3;

  private TomlFile() {}

  /** {@code option} is the flag that named it. */
  public static JsonNode read(Path file, String option) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such settings file; check the path after " + option);
    }
    try {
      return parse(TextFiles.read(file));
    } catch (JsonProcessingException failure) {
      JsonLocation place = failure.getLocation();
      String line = place == null ? "" : ", line " + place.getLineNr();
      String cause = failure.getOriginalMessage();
      String cure =
          cause.startsWith("Table redefined")
              ? "write each [table] once, and one that repeats as [[table]]"
              : "write key = value once a line, with text and paths in 'single quotes'";
      throw new BadInputException(file + line + ": " + cause + "; " + cure, failure);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A valid file is taken as it is, whatever its texts hold. */
  private static JsonNode parse(String text) throws JsonProcessingException {
    try {
      return new TomlMapper().readTree(text);
    } catch (JsonProcessingException invalid) {
      return new TomlMapper().readTree(unpasted(text));
    }
  }

  /** Undoes what a web page, a chat or a word processor does to text. Lines keep their numbers. */
  private static String unpasted(String text) {
    return text.replaceAll("\r\n?", "\n")
        .replaceAll("(?m)^```.*$", "")
        .replaceAll("\\h", " ")
        .replaceAll("[“”„]", "\"")
        .replaceAll("‘([^’\n]*)’", "'$1'")
        .replaceAll("[−–](?=\\d)(?<=[\\s=\\[,\":].)", "-");
  }

  /** One value as a file would have it, such as a list, given for {@code key} in an option. */
  public static JsonNode value(String text, String key) {
    try {
      return new TomlMapper().readTree("value = " + text).get("value");
    } catch (JsonProcessingException failure) {
      throw new BadInputException(
          key + " cannot be " + Numbers.quote(text) + "; write it as in a TOML file", failure);
    }
  }

  /** Asks after the known names that a mistyped one is nearest to, if any is near. */
  public static Optional<String> suggestion(String name, Collection<String> known) {
    TreeMap<Integer, List<String>> byErrors =
        known.stream()
            .collect(
                Collectors.groupingBy(
                    candidate -> LevenshteinDistance.getDefaultInstance().apply(name, candidate),
                    TreeMap::new,
                    Collectors.toList()));
    return Optional.ofNullable(byErrors.firstEntry())
        .filter(nearest -> nearest.getKey() <= MOST_TYPING_ERRORS)
        .map(nearest -> "did you mean '" + String.join("' or '", nearest.getValue()) + "'?");
  }
}
