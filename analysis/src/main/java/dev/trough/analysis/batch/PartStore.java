package dev.trough.analysis.batch;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The results of single recordings, kept in an output folder for resuming and merging. */
final class PartStore<R> {
  private static final String FOLDER = "parts";

  /** Jackson writes a record's {@code isX()} methods too, and must not stumble over them. */
  private static final ObjectMapper MAPPER =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final Path folder;
  private final JavaType partType;

  PartStore(Path outputFolder, Class<R> resultType) {
    folder = outputFolder.resolve(FOLDER);
    partType = MAPPER.getTypeFactory().constructParametricType(Part.class, resultType);
  }

  /** Empty if the part is missing, damaged or of another format. */
  Optional<Part<R>> load(String recordingPath) {
    try (InputStream bytes = Files.newInputStream(fileOf(recordingPath))) {
      Part<R> part = MAPPER.readValue(new GZIPInputStream(bytes), partType);
      return Optional.of(part).filter(found -> found.formatVersion() == Part.FORMAT_VERSION);
    } catch (IOException unusable) {
      return Optional.empty();
    }
  }

  /** The part appears whole or not at all, even if the process is killed. */
  void save(Part<R> part) throws IOException {
    Path file = fileOf(part.path());
    Path unfinished = Files.createDirectories(folder).resolve(file.getFileName() + ".partial");
    try {
      try (OutputStream bytes = new GZIPOutputStream(Files.newOutputStream(unfinished))) {
        MAPPER.writeValue(bytes, part);
      }
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }

  private Path fileOf(String recordingPath) {
    return folder.resolve(digest(recordingPath) + ".json.gz");
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /**
   * A cheap sign of change: sizes and times of the files that share its name, sidecars included.
   */
  static String stampOf(Path recording) throws IOException {
    String stem = recording.getFileName().toString().replaceFirst("(_i?eeg)?\\.[^.]*$", "");
    StringBuilder state = new StringBuilder();
    boolean isFolder = Files.isDirectory(recording);
    try (Stream<Path> entries = Files.list(isFolder ? recording : recording.getParent())) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (Files.isRegularFile(entry) && (isFolder || name.startsWith(stem))) {
          state.append(name).append(Files.size(entry)).append(Files.getLastModifiedTime(entry));
        }
      }
    }
    return digest(state.toString());
  }
}
