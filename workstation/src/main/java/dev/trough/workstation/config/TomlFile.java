package dev.trough.workstation.config;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a settings file. */
final class TomlFile {

  private TomlFile() {}

  static JsonNode read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such settings file; check the path after --config");
    }
    try {
      return new TomlMapper().readTree(TextFiles.read(file));
    } catch (JsonProcessingException failure) {
      JsonLocation place = failure.getLocation();
      String line = place == null ? "" : ", line " + place.getLineNr();
      throw new BadInputException(
          file
              + line
              + ": "
              + failure.getOriginalMessage()
              + "; write key = value once a line, with text and paths in 'single quotes'",
          failure);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
