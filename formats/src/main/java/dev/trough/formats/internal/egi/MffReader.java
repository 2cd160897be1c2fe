package dev.trough.formats.internal.egi;

import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.Calibration;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.SegmentTimes;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Xml;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the EEG of an MFF folder, with its calibration, epochs, events and positions. */
public final class MffReader {
  private static final double MICROSECOND = 1e-6;
  private static final double NANOSECOND = 1e-9;

  private final Draft draft;
  private final List<Path> entries;
  private final MffSignal signal;
  private double tickSeconds = MICROSECOND;

  private MffReader(Draft draft) throws IOException {
    this.draft = draft;
    entries = FileNames.list(draft.file());
    entries.forEach(draft::uses);
    Path data = find("signal1.bin").orElse(draft.file().resolve("signal1.bin"));
    signal = new MffSignal(draft.open(data));
  }

  public static void read(Draft draft) throws IOException {
    new MffReader(draft).read();
  }

  private void read() throws IOException {
    draft.setFormat("EGI MFF");
    draft.setRateHz(signal.rateHz());
    draft.setSamples(signal.samples(), signal.frames(describeChannels()));
    if (signal.isTruncated()) {
      draft.warn("it is truncated; the " + signal.samples() + " samples in whole blocks are used");
    }
    if (find("signal2.bin").isPresent()) {
      draft.warn("only its EEG is read; the physiological channels in signal2.bin are left out");
    }
    readFilters();
    readPositions();
    SegmentTimes timeline = readEpochs();
    Optional<OffsetDateTime> start =
        elements("info.xml", "recordTime").stream().findFirst().flatMap(xml -> time(xml.text()));
    start.ifPresent(time -> draft.setStartTime(time.toLocalDateTime()));
    readEvents(start, timeline);
  }

  private List<Calibration> describeChannels() throws IOException {
    Map<String, Double> calibrations = new HashMap<>();
    for (Xml calibration : elements("info1.xml", "calibrations/calibration")) {
      if (calibration.text("type").equals("GCAL")) {
        for (Xml gain : calibration.all("channels/ch")) {
          calibrations.putIfAbsent(gain.attribute("n"), Numbers.require(gain.text(), "a gain"));
        }
      }
    }
    List<Calibration> scales = new ArrayList<>();
    for (int number = 1; number <= signal.channels(); number++) {
      double unitGain = draft.channels().add("E" + number, ChannelType.EEG, Channel.MICROVOLTS);
      scales.add(
          Calibration.of(unitGain * calibrations.getOrDefault(Integer.toString(number), 1.0)));
    }
    return scales;
  }

  private void readFilters() throws IOException {
    for (Xml filter : elements("info1.xml", "filters/filter")) {
      double cutoffHz = filter.number("cutoffFrequency");
      String type = filter.text("type");
      draft.addFilters(
          type.equals("highpass") ? cutoffHz : 0, type.equals("lowpass") ? cutoffHz : 0);
      if (type.equals("notch")) {
        draft.setMainsHz(cutoffHz);
      }
    }
  }

  private void readPositions() throws IOException {
    Map<String, Position> byIndex = new HashMap<>();
    for (Xml sensor : elements("coordinates.xml", "sensorLayout/sensors/sensor")) {
      Position position = new Position(sensor.number("x"), sensor.number("y"), sensor.number("z"));
      boolean landmark = sensor.number("type") == 2;
      if (position.isKnown() && !landmark) {
        byIndex.put(Long.toString(Math.round(sensor.number("number")) - 1), position);
      }
    }
    draft.channels().place(new Layout(byIndex).inGuessedUnit());
  }

  private SegmentTimes readEpochs() throws IOException {
    List<Xml> epochs = elements("epochs.xml", "epoch");
    if (epochs.isEmpty()) {
      return new SegmentTimes(signal.rateHz(), signal.samples(), 0);
    }
    // Early versions count nanoseconds, which shows in an epoch far longer than its samples.
    Xml first = epochs.getFirst();
    long firstSamples = signal.firstSampleOf(Math.round(first.number("lastBlock")) + 1);
    double ticks = first.number("endTime") - first.number("beginTime");
    double excess = ticks * MICROSECOND * signal.rateHz() / firstSamples;
    tickSeconds = Math.abs(excess * NANOSECOND / MICROSECOND - 1) < 0.1 ? NANOSECOND : MICROSECOND;
    SegmentTimes timeline =
        new SegmentTimes(signal.rateHz(), signal.samples(), beginSeconds(first));
    for (Xml epoch : epochs.subList(1, epochs.size())) {
      long sample = signal.firstSampleOf(Math.round(epoch.number("firstBlock")));
      timeline.resume(sample, beginSeconds(epoch));
      draft.startSegment(sample);
    }
    return timeline;
  }

  private double beginSeconds(Xml epoch) {
    return Numbers.require(epoch.text("beginTime"), "an epoch's beginTime") * tickSeconds;
  }

  private void readEvents(Optional<OffsetDateTime> start, SegmentTimes timeline)
      throws IOException {
    int undated = 0;
    for (Path track : entries) {
      if (!FileNames.name(track).matches("(?i)events.*\\.xml")) {
        continue;
      }
      for (Xml event : Xml.read(track).all("event")) {
        Optional<OffsetDateTime> begin = time(event.text("beginTime"));
        if (start.isEmpty() || begin.isEmpty()) {
          undated++;
          continue;
        }
        Duration onset = Duration.between(start.get(), begin.get());
        long sample = timeline.sampleAt(onset.toSeconds() + onset.toNanosPart() * NANOSECOND);
        long length = Math.round(event.number("duration") * tickSeconds * signal.rateHz());
        draft.mark(
            new Marker(sample, Math.max(1, length), "", event.text("code"), Marker.ALL_CHANNELS));
      }
    }
    if (undated > 0) {
      draft.warn("events without a readable time are left out: " + undated);
    }
  }

  private static Optional<OffsetDateTime> time(String text) {
    try {
      return Optional.of(OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2")));
    } catch (DateTimeParseException notATime) {
      return Optional.empty();
    }
  }

  /** None if the file is missing. */
  private List<Xml> elements(String fileName, String path) throws IOException {
    Optional<Path> file = find(fileName);
    return file.isPresent() ? Xml.read(file.get()).all(path) : List.of();
  }

  private Optional<Path> find(String fileName) {
    return entries.stream().filter(e -> FileNames.name(e).equalsIgnoreCase(fileName)).findFirst();
  }
}
