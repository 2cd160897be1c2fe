package dev.trough.analysis.cohort;

import dev.trough.analysis.batch.Analysed;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user's table, a BIDS name and BIDS's participants.tsv say of recordings, in that order.
 */
final class Traits {
  private static final String PARTICIPANTS = "participants.tsv";

  private final @Nullable SubjectTable table;
  private final Consumer<String> warn;
  private final Map<Path, Optional<SubjectTable>> participants = new HashMap<>();

  Traits(@Nullable SubjectTable table, Consumer<String> warn) {
    this.table = table;
    this.warn = warn;
  }

  Optional<Row> row(Analysed<?> recording) {
    return table == null
        ? Optional.empty()
        : table.rowOf(recording.path(), unlistedSubject(recording));
  }

  /** The file's own name where nothing names one. */
  String subject(Analysed<?> recording) {
    return listed(recording, SubjectTable.SUBJECT).orElse(unlistedSubject(recording));
  }

  /** Such as a recording's {@code task} or {@code group}. */
  Optional<String> value(Analysed<?> recording, String trait) {
    return listed(recording, trait)
        .or(() -> entity(recording, trait))
        .or(() -> ofParticipant(recording, trait));
  }

  private Optional<String> listed(Analysed<?> recording, String... columns) {
    return row(recording)
        .map(row -> Objects.requireNonNull(table).text(row, columns))
        .filter(text -> !text.isEmpty());
  }

  private static String unlistedSubject(Analysed<?> recording) {
    return entity(recording, "sub").map(label -> "sub-" + label).orElse(recording.file());
  }

  private static Optional<String> entity(Analysed<?> recording, String name) {
    String key = name.equalsIgnoreCase("session") ? "ses" : name.toLowerCase(Locale.ROOT);
    Matcher bids =
        Pattern.compile("(?:^|[/_])" + Pattern.quote(key) + "-([A-Za-z0-9+]+)[_.][^/]*$")
            .matcher(recording.file());
    return bids.find() ? Optional.of(bids.group(1)) : Optional.empty();
  }

  private Optional<String> ofParticipant(Analysed<?> recording, String column) {
    String subject = unlistedSubject(recording);
    int folder = recording.path().replace('\\', '/').lastIndexOf("/" + subject + "/");
    if (folder < 0) {
      return Optional.empty();
    }
    return participants
        .computeIfAbsent(
            Path.of(recording.path().substring(0, folder + 1), PARTICIPANTS), this::read)
        .flatMap(
            found -> found.rowOf(recording.path(), subject).map(row -> found.text(row, column)))
        .filter(text -> !text.isEmpty());
  }

  private Optional<SubjectTable> read(Path file) {
    try {
      return Files.isRegularFile(file) ? Optional.of(new SubjectTable(file)) : Optional.empty();
    } catch (IOException | BadInputException unusable) {
      warn.accept(PARTICIPANTS + " gives no groups: " + unusable.getMessage());
      return Optional.empty();
    }
  }
}
