package dev.trough.formats.internal.brainvision;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a BrainVision header, and finds its data and markers. */
public final class BrainVisionReader {
  private final Draft draft;
  private final IniFile header;

  private BrainVisionReader(Draft draft) throws IOException {
    this.draft = draft;
    header = new IniFile(draft.file());
  }

  public static void read(Draft draft) throws IOException {
    new BrainVisionReader(draft).read();
  }

  private void read() throws IOException {
    String domain = common("DataType").toUpperCase(Locale.ROOT);
    if (!domain.isEmpty() && !domain.equals("TIMEDOMAIN")) {
      throw new BadInputException(
          "it holds " + Numbers.quote(domain) + " data; export the signal over time instead");
    }
    double[] gains = readChannels();
    double intervalMicros = Numbers.require(common("SamplingInterval"), "SamplingInterval");
    draft.setRateHz(BrainVisionText.MICROS_PER_SECOND / intervalMicros);
    new DataFile(header, draft, gains).read(dataFile());
    Optional<Path> markers = companion("MarkerFile", ".vmrk", ".amrk");
    if (markers.isPresent()) {
      MarkerFile.read(markers.get(), draft);
    } else if (!common("MarkerFile").isEmpty()) {
      draft.warn("its marker file " + common("MarkerFile") + " is missing, so it has no markers");
    }
    if (!common("SegmentationType").equalsIgnoreCase("NOTSEGMENTED")) {
      draft.startEpochs(Math.round(Numbers.parse(common("SegmentDataPoints")).orElse(0)));
    }
    Coordinates.read(header, draft.channels());
    FilterTables.read(header, draft);
    TroughNotes.read(header, draft);
  }

  private double[] readChannels() {
    int count =
        Limits.channels(Numbers.requireWhole(common("NumberOfChannels"), "NumberOfChannels"));
    boolean described = header.lines("Channel Infos").stream().anyMatch(l -> !l.startsWith(";"));
    double[] gains = new double[count];
    for (int index = 0; index < count; index++) {
      String key = "Ch" + (index + 1);
      String entry = header.get("Channel Infos", key);
      if (entry.isEmpty() && described) {
        throw Limits.damaged("it claims " + count + " channels, but does not describe " + key);
      }
      List<String> fields = header.fields(entry, 4);
      double resolution =
          fields.get(2).isBlank() ? 1 : Numbers.require(fields.get(2), "the resolution of " + key);
      gains[index] = resolution * draft.channels().add(fields.get(0), fields.get(3));
    }
    return gains;
  }

  private Path dataFile() throws IOException {
    Optional<Path> data = companion("DataFile", ".eeg", ".dat", ".seg");
    if (data.isEmpty()) {
      throw new BadInputException(
          "its data file " + common("DataFile") + " is missing; put it beside the header");
    }
    return data.get();
  }

  /** The file that the header names or, as after renaming all three, the header's namesake. */
  private Optional<Path> companion(String key, String... extensions) throws IOException {
    String stem = FileNames.stem(draft.file());
    String stated = common(key);
    Optional<Path> found = FileNames.beside(draft.file(), stated);
    if (found.isEmpty()) {
      found = FileNames.beside(draft.file(), stated.replace("$b", stem));
    }
    for (int i = 0; found.isEmpty() && i < extensions.length; i++) {
      found = FileNames.beside(draft.file(), stem + extensions[i]);
      if (found.isPresent() && !stated.isEmpty()) {
        draft.warnSubstitute(stated, found.get());
      }
    }
    return found.map(draft::uses);
  }

  private String common(String key) {
    return header.get(IniFile.COMMON, key);
  }
}
