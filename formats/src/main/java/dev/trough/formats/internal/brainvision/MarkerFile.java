package dev.trough.formats.internal.brainvision;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a .vmrk: {@code Mk1=type,description,position,length,channel,date}. */
final class MarkerFile {
  private static final int FIELDS = 6;
  private static final int POSITION = 2;
  private static final int NUMBERS = 3;
  private static final int DATE_DIGITS = 20;

  private MarkerFile() {}

  static void read(Path file, Draft draft) throws IOException {
    IniFile text = new IniFile(file);
    List<String> lines = text.lines("Marker Infos");
    if (lines.isEmpty()) {
      lines = text.lines("");
    }
    if (lines.isEmpty() && !text.has("Marker Infos")) {
      draft.warn(FileNames.name(file) + " is empty, so the recording has no markers");
    }
    int unreadable = 0;
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (line.regionMatches(true, 0, "Mk", 0, 2)) {
        String value = line.substring(line.indexOf('=') + 1);
        // Without the comma after it, the position on an unfinished line may lack digits.
        boolean cutShort =
            at == lines.size() - 1
                && !text.endsInLineBreak()
                && value.chars().filter(c -> c == ',').count() < 3;
        if (cutShort || !add(withWholeText(text.fields(value, 0)), draft)) {
          unreadable++;
        }
      }
    }
    if (unreadable > 0) {
      draft.warn("unreadable markers in " + FileNames.name(file) + " are left out: " + unreadable);
    }
  }

  /** Some programs do not escape the commas in a description, which then fills several fields. */
  private static List<String> withWholeText(List<String> cut) {
    int position = positionField(cut);
    List<String> fields = new ArrayList<>(cut);
    if (position > POSITION) {
      fields.subList(1, position).clear();
      fields.add(1, String.join(",", cut.subList(1, position)));
    }
    while (fields.size() < FIELDS) {
      fields.add("");
    }
    return fields;
  }

  /** Position, length and channel are the last numbers, but for a date. */
  private static int positionField(List<String> fields) {
    int end = fields.size();
    while (end > POSITION && fields.get(end - 1).strip().matches("|\\d{14,}|(?i)true|false")) {
      end--;
    }
    int start = end;
    while (start > Math.max(POSITION, end - NUMBERS)
        && Numbers.parse(fields.get(start - 1)).isPresent()) {
      start--;
    }
    if (start == end || start <= POSITION || Numbers.parse(fields.get(POSITION)).isEmpty()) {
      return start == end ? POSITION : start;
    }
    // "go, 3,257,1,0" has a number in its text, whereas "go,257,1,0,0" has 0 for a date.
    boolean lengthFits = start + 1 < end && Numbers.parse(fields.get(start + 1)).orElse(0) >= 1;
    return lengthFits && end - start == NUMBERS ? start : POSITION;
  }

  private static boolean add(List<String> fields, Draft draft) {
    OptionalDouble position = Numbers.parse(fields.get(POSITION));
    if (position.isEmpty()) {
      return false;
    }
    long channel = Math.round(Numbers.parse(fields.get(4)).orElse(0));
    boolean onChannel = channel >= 1 && channel <= draft.channels().size();
    Marker marker =
        new Marker(
            Math.round(position.getAsDouble() - 1),
            Math.max(0, Math.round(Numbers.parse(fields.get(3)).orElse(1))),
            fields.get(0),
            fields.get(1),
            onChannel ? (int) channel - 1 : Marker.ALL_CHANNELS);
    draft.mark(marker);
    if (BrainVisionText.startsSegment(marker)) {
      draft.startSegment(marker.sample());
      if (marker.sample() <= 0) {
        date(fields.get(5).strip()).ifPresent(draft::setStartTime);
      }
    }
    return true;
  }

  /** YYYYMMDDhhmmss and microseconds. Anonymised files hold zeros. */
  private static Optional<LocalDateTime> date(String digits) {
    if (digits.length() != DATE_DIGITS) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          LocalDateTime.of(
              Integer.parseInt(digits, 0, 4, 10),
              Integer.parseInt(digits, 4, 6, 10),
              Integer.parseInt(digits, 6, 8, 10),
              Integer.parseInt(digits, 8, 10, 10),
              Integer.parseInt(digits, 10, 12, 10),
              Integer.parseInt(digits, 12, 14, 10),
              Integer.parseInt(digits, 14, DATE_DIGITS, 10) * 1000));
    } catch (DateTimeException | NumberFormatException notADate) {
      return Optional.empty();
    }
  }
}
