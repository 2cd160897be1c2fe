package dev.trough.formats.internal.eeglab;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.layout.Head;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.MultiplexedSource;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.VectorizedSource;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads an EEGLAB .set, with its samples inside or in a .fdt beside it. */
public final class EeglabReader {
  private static final Set<String> FIELDS =
      Set.of(
          ("data srate nbchan pnts trials chanlocs labels type X Y Z theta radius chaninfo nosedir"
                  + " event latency duration")
              .split(" "));

  /** EEGLAB's event type for a join, in words and, where all types are numbers, as one. */
  private static final Set<String> BOUNDARIES = Set.of("boundary", "-99");

  private static final byte[] HDF5_OPENING = "MATLAB 7.3".getBytes(StandardCharsets.US_ASCII);

  private final Draft draft;
  private final MatValue set;

  private EeglabReader(Draft draft, MatValue set) {
    this.draft = draft;
    this.set = set;
  }

  public static void read(Draft draft) throws IOException {
    Spool inside = draft.keep(new Spool());
    MatFile file = new MatFile(FIELDS, inside);
    boolean hdf5 = Arrays.equals(TextFiles.head(draft.file(), HDF5_OPENING.length), HDF5_OPENING);
    MatValue set =
        hdf5 ? new Hdf5MatFile(FIELDS, inside).read(draft.file()) : file.read(draft.file());
    if (Double.isNaN(set.get("srate").number() + set.get("nbchan").number())) {
      throw file.isTruncated()
          ? Limits.damaged("it ends before its description does")
          : new BadInputException("it is a MAT file but no EEGLAB data set; save it from EEGLAB");
    }
    if (file.isTruncated()) {
      draft.warn("it is truncated, so its labels, events or samples may be incomplete");
    }
    new EeglabReader(draft, set).read(inside.values(SampleType.FLOAT32));
  }

  private void read(SampleArray inside) throws IOException {
    draft.setFormat("EEGLAB");
    draft.setRateHz(set.get("srate").number());
    List<MatValue> locations = set.get("chanlocs").each();
    double[] gains = new double[Limits.channels(Math.round(set.get("nbchan").number()))];
    for (int index = 0; index < gains.length; index++) {
      MatValue location = index < locations.size() ? locations.get(index) : MatValue.empty();
      String label = location.get("labels").text();
      gains[index] = draft.channels().add(label, location.get("type").text(), Channel.MICROVOLTS);
    }
    readPositions(locations);
    readSamples(inside, gains);
    set.get("event").each().forEach(this::readEvent);
  }

  private void readSamples(SampleArray inside, double[] gains) throws IOException {
    double trials = Math.max(1, (double) Math.round(set.get("trials").number()));
    long perTrial = Math.round(set.get("pnts").number());
    long claimed = Math.round(perTrial * trials);
    String named = set.get(MatFile.DATA).text();
    SampleArray values = inside;
    boolean transposed = false;
    if (!named.isEmpty()) {
      Path file = dataFile(named);
      values = new SampleArray(draft.open(file), 0, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN);
      transposed = FileNames.extension(file).equals(".dat");
    }
    long held = values.length() / gains.length;
    if (held > claimed || (transposed && held < claimed)) {
      throw Limits.damaged("it describes " + claimed + " samples, but its data has " + held);
    }
    draft.setSamples(
        held,
        transposed
            ? new VectorizedSource(values, gains, held)
            : new MultiplexedSource(values, gains));
    if (held < claimed) {
      draft.warnTruncated(held, claimed);
    }
    draft.startEpochs(perTrial);
  }

  private Path dataFile(String named) throws IOException {
    Optional<Path> file = FileNames.beside(draft.file(), named);
    if (file.isEmpty()) {
      file = FileNames.beside(draft.file(), FileNames.stem(draft.file()) + ".fdt");
      file.ifPresent(other -> draft.warnSubstitute(named, other));
    }
    return file.orElseThrow(
        () ->
            new BadInputException(
                "its data file " + named + " is missing; put it beside the .set"));
  }

  /** Latencies count from 1. A boundary lies between two samples, and lasts as long as the cut. */
  private void readEvent(MatValue event) {
    double position = event.get("latency").number() - 1;
    String type = event.get("type").text();
    if (Double.isFinite(position)) {
      boolean boundary = BOUNDARIES.contains(type);
      long length = boundary ? 1 : Math.max(1, Math.round(event.get("duration").number()));
      long sample = Math.round(position);
      draft.mark(new Marker(sample, length, "", type, Marker.ALL_CHANNELS));
      if (boundary) {
        draft.startSegment(sample);
      }
    }
  }

  private void readPositions(List<MatValue> locations) {
    Map<String, Position> measured = new HashMap<>();
    Map<String, Position> flat = new HashMap<>();
    for (int index = 0; index < locations.size(); index++) {
      MatValue at = locations.get(index);
      Position point =
          new Position(at.get("X").number(), at.get("Y").number(), at.get("Z").number());
      Position polar = Head.polar(at.get("theta").number(), at.get("radius").number());
      if (point.isKnown() && point.millimetresTo(new Position(0, 0, 0)) > 0) {
        measured.put(Integer.toString(index), point);
      } else if (polar.isKnown()) {
        flat.put(Integer.toString(index), polar);
      }
    }
    Layout layout =
        measured.isEmpty() ? new Layout(flat) : new Layout(measured).inGuessedUnit().fromNoseOnX();
    // So far the nose was taken to be on +X; each further quarter turn brings the next axis there.
    int turns = List.of("+X", "-Y", "-X", "+Y").indexOf(set.get("chaninfo").get("nosedir").text());
    for (int turn = 0; turn < turns; turn++) {
      layout = layout.fromNoseOnX();
    }
    draft.channels().place(layout);
  }
}
