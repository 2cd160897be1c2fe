package dev.trough.formats.internal.xdf;

import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.PolarityClues;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.stretch.Stretch;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Xml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one signal stream of an XDF file, with every marker stream placed on its samples. */
public final class XdfReader {
  private static final double TOLERATED_RATE_ERROR = 0.01;

  private record Event(double seconds, String text) {}

  private final Draft draft;
  private final StreamCatalogue catalogue;
  private final XdfStream signal;
  private final Spool values;
  private final TimeStamps stamps;
  private final List<Event> events = new ArrayList<>();

  private XdfReader(Draft draft, TimeStamps stamps) throws IOException {
    this.draft = draft;
    this.stamps = stamps;
    catalogue = new StreamCatalogue(draft.file());
    signal = catalogue.choose(draft.options().stream());
    values = draft.keep(new Spool());
  }

  public static void read(Draft draft) throws IOException {
    try (TimeStamps stamps = new TimeStamps()) {
      new XdfReader(draft, stamps).read();
    }
  }

  private void read() throws IOException {
    draft.setFormat("XDF, stream " + signal);
    PolarityClues.readStreamName(signal.info().text("name"), draft);
    double[] gains = describeChannels();
    boolean complete = Chunks.walk(draft.file(), this::readChunk);
    draft.setSamples(stamps.count(), values.frames(gains));
    if (!complete) {
      draft.warn("it is truncated; the " + stamps.count() + " samples before the break are used");
    }
    List<Stretch> runs = stamps.runs();
    setRate(stamps.rateHz(runs));
    draft.startSegments(runs);
    StreamClock clock = new StreamClock(stamps, runs, draft.rateHz());
    events.forEach(
        event -> draft.mark(Marker.at(clock.sampleAt(event.seconds()), "", event.text())));
    List<XdfStream> others = catalogue.signals().stream().filter(s -> !s.equals(signal)).toList();
    if (!others.isEmpty() && draft.options().stream() == null) {
      draft.warn("stream " + signal + " is read; --stream selects " + StreamCatalogue.list(others));
    }
  }

  private double[] describeChannels() {
    List<Xml> described = signal.info().all("desc/channels/channel");
    double[] gains = new double[signal.channels()];
    Map<String, Position> positions = new HashMap<>();
    for (int index = 0; index < gains.length; index++) {
      if (index >= described.size()) {
        gains[index] = draft.channels().add("", "");
        continue;
      }
      Xml channel = described.get(index);
      String label = channel.text("label").isEmpty() ? channel.text("name") : channel.text("label");
      gains[index] = draft.channels().add(label, channel.text("type"), channel.text("unit"));
      Position position =
          new Position(
              channel.number("location/X"),
              channel.number("location/Y"),
              channel.number("location/Z"));
      if (position.isKnown()) {
        positions.put(Integer.toString(index), position);
      }
    }
    draft.channels().place(new Layout(positions).inGuessedUnit());
    return gains;
  }

  private void setRate(double measuredHz) {
    double nominalHz = signal.nominalRateHz();
    draft.setRateHz(nominalHz > 0 ? nominalHz : measuredHz);
    if (nominalHz == 0) {
      draft.warn("its stream states no rate, so the mean rate of the time stamps is used");
    } else if (Math.abs(measuredHz / nominalHz - 1) > TOLERATED_RATE_ERROR) {
      draft.warn(
          "its time stamps run at %s Hz; the stated %s Hz is used"
              .formatted(Numbers.rough(measuredHz), Numbers.plain(nominalHz)));
    }
  }

  private void readChunk(int tag, long id, ByteStream in, long end) throws IOException {
    XdfStream stream = catalogue.withId(id);
    if (tag != Chunks.SAMPLES || stream == null) {
      return;
    }
    if (stream.equals(signal)) {
      readSignal(in, end);
    } else if (stream.isMarkers()) {
      readMarkers(stream, in, end);
    }
  }

  private void readSignal(ByteStream in, long end) throws IOException {
    SampleType type = signal.sampleType();
    int channels = draft.channels().size();
    for (long left = Chunks.nextLength(in); left > 0 && in.position() < end; left--) {
      double seconds = signal.nextSeconds(in);
      for (int channel = 0; channel < channels; channel++) {
        values.addFloat((float) in.next(type));
      }
      stamps.add(seconds);
    }
  }

  private void readMarkers(XdfStream stream, ByteStream in, long end) throws IOException {
    int channels = stream.channels();
    for (long left = Chunks.nextLength(in); left > 0 && in.position() < end; left--) {
      double seconds = stream.nextSeconds(in);
      List<String> parts = new ArrayList<>();
      while (parts.size() < channels) {
        parts.add(
            stream.isText()
                ? Chunks.nextText(in, Chunks.nextLength(in))
                : Numbers.plain(in.next(stream.sampleType())));
      }
      if (events.size() <= Limits.MAX_MARKERS) {
        events.add(new Event(seconds, String.join(",", parts)));
      }
    }
  }
}
