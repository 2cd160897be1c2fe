package dev.trough.formats.internal.bids;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import dev.trough.formats.internal.stretch.BadMarks;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of an {@code events.tsv}: a row for each marker. A pulse's marker also gets the cells of
 * its row in the run's {@code triggers.tsv}.
 */
public final class EventRows {
  /** Goes before the name of a bad mark on a channel whose status is bad. */
  static final String ON_BAD_CHANNEL = "Channel/";

  private static final Pattern CODE = Pattern.compile("(?:[A-Za-z] *)?(\\d{1,9})");
  private static final Pattern TIME = Pattern.compile("n/a|-?\\d*\\.?\\d+([eE][-+]?\\d+)?");
  private static final int SECONDS_DECIMALS = 7;

  /** A marker is rounded to a sample of the pipeline, which may run at a lower rate. */
  private static final double ROUNDING_SECONDS = 0.01;

  private record Column(String name, String description, String units) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("onset", "When it began, after the first sample", "s"),
          new Column("duration", "How long it lasted; 0 for an instant", "s"),
          new Column("trial_type", "The marker's type and description", ""),
          new Column("value", "The marker's code", ""),
          new Column("sample", "The sample of the onset, counted from 0", ""),
          new Column("channel", "The channel that it concerns, if only one", ""));

  /** As in {@code triggers.tsv}, whose {@code onset} is the first. */
  private static final List<Column> TRIGGER_COLUMNS =
      List.of(
          new Column("stimulus_onset", "When the stimulus fell, with the rig's latency", "s"),
          new Column("trial", "The protocol's trial, counted from 1", ""),
          new Column("block", "The protocol's block, counted from 1", ""),
          new Column("condition", "The protocol's condition", ""),
          new Column("code", "The code on the trigger lines", ""),
          new Column("pulse", "Its place in a train, counted from 1", ""),
          new Column("outcome", "sent, sham or dry-run", ""),
          new Column("reason", "What went wrong with the pulse: late or unconfirmed", ""),
          new Column(
              "target_phase", "The phase aimed at; 0 is the peak, 180 the trough", "degrees"),
          new Column("estimated_phase", "The phase forecast for the stimulus", "degrees"),
          new Column("amplitude_uv", "The trigger signal's amplitude at the decision", "uV"),
          new Column("confidence", "The expected cosine of the phase error", ""),
          new Column("true_phase", "The phase at the stimulus, found in hindsight", "degrees"));

  private record Pulse(double decidedSeconds, double onsetSeconds, List<String> cells) {}

  private final SignalInfo info;
  private final List<String> labels;
  private final boolean hasTriggers;
  private final Queue<Pulse> pulses = new ArrayDeque<>();

  public EventRows(SignalInfo info, boolean hasTriggers) {
    this.info = info;
    this.hasTriggers = hasTriggers;
    labels = BrainVisionText.distinct(info.labels());
  }

  /** The whole table, in order of time. {@code badChannels} are those whose status is bad. */
  public static String of(
      SignalInfo info, List<Marker> markers, List<Integer> badChannels, Optional<Path> triggerTable)
      throws IOException {
    EventRows rows = new EventRows(info, triggerTable.isPresent());
    if (triggerTable.isPresent()) {
      rows.read(triggerTable.get());
    }
    StringBuilder text = new StringBuilder(rows.header());
    markers.stream()
        .sorted(Comparator.comparingLong(Marker::sample))
        .forEachOrdered(marker -> text.append(rows.row(marker, badChannels)));
    return text.toString();
  }

  /** Whether a table has the columns, the numbers and the full rows that BIDS asks for. */
  static boolean isValid(List<String> lines) {
    if (lines.isEmpty() || !(lines.getFirst() + "\t").startsWith("onset\tduration\t")) {
      return false;
    }
    int width = lines.getFirst().split("\t", -1).length;
    return lines.stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .allMatch(
            cells ->
                cells.size() == width
                    && !cells.contains("")
                    && cells.subList(0, 2).stream().allMatch(TIME.asMatchPredicate()));
  }

  /** The {@code events.json} that explains the columns. */
  static String legend(boolean hasTriggers) {
    Map<String, Object> legend = new LinkedHashMap<>();
    for (Column column : columns(hasTriggers)) {
      Map<String, String> entry = new LinkedHashMap<>(Map.of("Description", column.description()));
      if (!column.units().isEmpty()) {
        entry.put("Units", column.units());
      }
      legend.put(column.name(), entry);
    }
    return StrictJson.write(legend);
  }

  private static List<Column> columns(boolean hasTriggers) {
    List<Column> columns = new ArrayList<>(COLUMNS);
    columns.addAll(hasTriggers ? TRIGGER_COLUMNS : List.of());
    return columns;
  }

  public String header() {
    return BidsText.row(columns(hasTriggers).stream().map(Column::name).toList());
  }

  private void read(Path table) throws IOException {
    try (RowReader reader = new RowReader(table)) {
      Row header = reader.next();
      for (Row row = reader.next(); header != null && row != null; row = reader.next()) {
        // A killed run may have left half a row.
        if (row.cells().size() >= header.cells().size()) {
          addTrigger(header.cells(), row.cells());
        }
      }
    } catch (NumberFormatException | IndexOutOfBoundsException changed) {
      throw new BadInputException(
          table + " is not as its run wrote it; restore it, or move it away", changed);
    }
  }

  /** Takes the next row of a {@code triggers.tsv}. One that was withheld is no event. */
  public void addTrigger(List<String> names, List<String> cells) {
    if (cells.get(names.indexOf("outcome")).equals("withheld")) {
      return;
    }
    pulses.add(
        new Pulse(
            Double.parseDouble(cells.get(names.indexOf("sample"))) / info.rateHz(),
            Double.parseDouble(cells.get(names.indexOf("onset"))),
            TRIGGER_COLUMNS.stream()
                .map(column -> names.indexOf(column.name().replace("stimulus_", "")))
                .map(index -> BidsText.cell(cells.get(index)))
                .toList()));
  }

  /** Whether it marks a pulse whose row has not been added yet. */
  public boolean awaitsTrigger(Marker marker) {
    return isPulse(marker) && nextPulse(marker).isEmpty();
  }

  private boolean isPulse(Marker marker) {
    return hasTriggers && (marker.type().equals("Trigger") || marker.type().equals("Sham"));
  }

  /** Both come in order. A pulse leaves between its decision and its stimulus. */
  private Optional<Pulse> nextPulse(Marker marker) {
    double seconds = (double) marker.sample() / info.rateHz();
    double slack = ROUNDING_SECONDS + 1 / info.rateHz();
    while (!pulses.isEmpty() && pulses.element().onsetSeconds() < seconds - slack) {
      pulses.remove();
    }
    return Optional.ofNullable(pulses.peek())
        .filter(pulse -> pulse.decidedSeconds() <= seconds + slack);
  }

  /** Empty for the marker that only dates the recording. */
  public String row(Marker marker, List<Integer> badChannels) {
    if (marker.sample() <= 0 && marker.type().equalsIgnoreCase(BrainVisionText.NEW_SEGMENT)) {
      return "";
    }
    boolean onChannel = marker.channel() >= 0 && marker.channel() < labels.size();
    List<String> cells =
        new ArrayList<>(
            List.of(
                seconds(marker.sample()),
                seconds(marker.lengthSamples() > 1 ? marker.lengthSamples() : 0),
                BidsText.words(name(marker, badChannels)),
                value(marker),
                Long.toString(marker.sample()),
                BidsText.cell(onChannel ? labels.get(marker.channel()) : "")));
    if (isPulse(marker) && nextPulse(marker).isPresent()) {
      cells.addAll(pulses.remove().cells());
    } else if (hasTriggers) {
      cells.addAll(Collections.nCopies(TRIGGER_COLUMNS.size(), BidsText.UNKNOWN));
    }
    return BidsText.row(cells);
  }

  /**
   * MNE drops the epochs of all channels under a name that begins with "bad". A channel whose
   * status is bad is left out anyway, so its marks must not cost the others their data.
   */
  private static String name(Marker marker, List<Integer> badChannels) {
    String name = marker.alias().isEmpty() ? marker.text() : marker.alias();
    return badChannels.contains(marker.channel())
            && BadMarks.isBad(marker)
            && !name.startsWith(ON_BAD_CHANNEL)
        ? ON_BAD_CHANNEL + name
        : name;
  }

  /** Under an alias, the value is what ties the row to its marker. */
  private static String value(Marker marker) {
    Matcher code = CODE.matcher(marker.description());
    if (code.matches()) {
      return code.group(1);
    }
    return BidsText.words(marker.alias().isEmpty() ? "" : marker.text());
  }

  private String seconds(long samples) {
    return BidsText.number((double) samples / info.rateHz(), SECONDS_DECIMALS);
  }
}
