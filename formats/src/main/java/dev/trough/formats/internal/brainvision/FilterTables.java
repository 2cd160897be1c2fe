package dev.trough.formats.internal.brainvision;

import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.text.Numbers;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The hardware and software filter tables that BrainVision Recorder leaves in the comment. */
final class FilterTables {
  /** Low cutoff, high cutoff and notch, after the resolution and its unit if those are there. */
  private static final Pattern HARDWARE_ROW =
      Pattern.compile("\\s\\d+\\s+[\\d.]+(?: \\S+)?\\s{2,}(DC|[\\d.]+)\\s+(\\S+)\\s+(\\S+)");

  private static final Pattern SOFTWARE_ROW =
      Pattern.compile("^\\d+\\s+(\\S+)\\s+(\\S+)\\s+(\\S+)");

  private FilterTables() {}

  /** Takes the filters of the first EEG channel. */
  static void read(IniFile header, Draft draft) {
    int channel =
        IntStream.range(0, draft.channels().size())
            .filter(index -> draft.channels().get(index).type() == ChannelType.EEG)
            .findFirst()
            .orElse(0);
    List<String> lines = header.lines("Comment");
    for (int at = 0; at + 1 + channel < lines.size(); at++) {
      String title = lines.get(at);
      if (title.startsWith("#") && title.contains("Low Cutoff")) {
        Pattern layout = title.contains("Name") ? HARDWARE_ROW : SOFTWARE_ROW;
        Matcher row = layout.matcher(lines.get(at + 1 + channel));
        if (row.find()) {
          double low = Numbers.parse(row.group(1)).orElse(0);
          boolean timeConstant = low > 0 && title.contains("Low Cutoff [s]");
          double highPassHz = timeConstant ? 1 / (2 * Math.PI * low) : low;
          draft.addFilters(highPassHz, Numbers.parse(row.group(2)).orElse(0));
          Numbers.parse(row.group(3)).ifPresent(draft::setMainsHz);
        }
      }
    }
  }
}
