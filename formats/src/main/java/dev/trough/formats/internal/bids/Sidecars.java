package dev.trough.formats.internal.bids;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.events.EventsTable;
import dev.trough.formats.internal.position.PositionFile;
import dev.trough.formats.internal.text.JsonSidecar;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Amends a recording from its BIDS sidecars. A broken sidecar is reported and left out. */
public final class Sidecars {
  private interface Use {
    void of(Path sidecar) throws IOException;
  }

  private final Draft draft;
  private final SidecarSearch search;

  public Sidecars(Draft draft) throws IOException {
    this.draft = draft;
    search = new SidecarSearch(draft.file());
  }

  public void describeChannels() {
    search.descriptions().forEach(file -> attempt(file, this::useDescription));
    attemptNearest(search.find("channels.tsv"), this::useChannels);
  }

  /** Comes after the channels' types, on which markers and missing positions depend. */
  public void addEventsAndPositions() {
    attemptNearest(
        search.find("events.tsv"),
        file -> EventMerger.merge(EventsTable.readSidecar(file, draft::warn), draft));
    if (draft.options().positions() == null) {
      attemptNearest(search.find("electrodes.tsv"), this::usePositions);
    }
  }

  private void usePositions(Path file) throws IOException {
    if (!ElectrodeFiles.holdsOnlyNames(file)) {
      PositionFile.apply(file, draft);
    }
  }

  private void attemptNearest(List<Path> sidecars, Use use) {
    if (!sidecars.isEmpty()) {
      attempt(sidecars.getLast(), use);
    }
  }

  private void attempt(Path sidecar, Use use) {
    try {
      use.of(draft.uses(sidecar));
    } catch (BadInputException failure) {
      draft.warn("a sidecar is not used: " + failure.getMessage());
    } catch (IOException failure) {
      draft.warn("the sidecar " + sidecar + " cannot be read, so it is not used");
    }
  }

  private void useDescription(Path file) throws IOException {
    Numbers.parse(JsonSidecar.read(file).getOrDefault("PowerLineFrequency", ""))
        .ifPresent(draft::setMainsHz);
  }

  /** Units are not taken from here: the recording's own header is what scales its values. */
  private void useChannels(Path file) throws IOException {
    TextTable table = TextTable.read(file, "name");
    int nameColumn = table.require("name");
    SignalInfo info = new SignalInfo(draft.channels().all(), draft.rateHz());
    List<String> unknown = new ArrayList<>();
    boolean filtersRead = false;
    for (Row row : table.rows()) {
      OptionalInt index = info.find(row.cell(nameColumn));
      if (index.isEmpty()) {
        unknown.add(row.cell(nameColumn));
        continue;
      }
      amend(index.getAsInt(), table, row);
      if (!filtersRead && draft.channels().get(index.getAsInt()).type() == ChannelType.EEG) {
        useFilters(table, row);
        filtersRead = true;
      }
    }
    if (!unknown.isEmpty()) {
      draft.warn(FileNames.name(file) + " lists channels that it lacks: " + Labels.some(unknown));
    }
  }

  private void amend(int index, TextTable table, Row row) {
    ChannelTypes.ofName(table.text(row, "type"))
        .ifPresent(type -> draft.channels().settle(index, type));
    if (table.text(row, "status").equalsIgnoreCase("bad")) {
      draft.channels().change(index, channel -> channel.withBad(true));
    }
  }

  /** Data sets disagree on which of the two columns is the high-pass. */
  private void useFilters(TextTable table, Row row) {
    double low = Numbers.parse(table.text(row, "low_cutoff")).orElse(0);
    double high = Numbers.parse(table.text(row, "high_cutoff")).orElse(0);
    if (high > 0) {
      draft.addFilters(Math.min(low, high), Math.max(low, high));
    } else {
      draft.addFilters(low, 0);
    }
  }
}
