package dev.trough.formats.internal.bids;

import dev.trough.bridge.file.BidsTarget;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Writes the BIDS sidecars of one recording. Each appears whole, and may be written again. */
public final class SidecarWriter {
  private static final List<String> CHANNEL_COLUMNS =
      List.of("name", "type", "units", "low_cutoff", "high_cutoff", "status", "status_description");

  private final BidsLayout layout;
  private final Path header;
  private final Metadata metadata;
  private final List<String> types;

  /** {@code implants} are by label, for contacts that are not all of the target's kind. */
  public SidecarWriter(
      BidsLayout layout, Path header, Metadata metadata, Map<String, BidsTarget.Implant> implants) {
    this.layout = layout;
    this.header = header;
    this.metadata = metadata;
    types = metadata.info().channels().stream().map(each -> type(each, implants)).toList();
  }

  private String type(Channel channel, Map<String, BidsTarget.Implant> implants) {
    return switch (channel.type()) {
      case EEG ->
          layout
              .target()
              .implant()
              .map(usual -> implants.getOrDefault(channel.label(), usual).name())
              .orElse(ChannelType.EEG.name());
      case TRIGGER -> "TRIG";
      case OTHER -> "MISC";
      case EOG, ECG, EMG -> channel.type().name();
    };
  }

  /** What a derivative's JSON says of where it came from. */
  public static Map<String, Object> derivedFrom(BidsLayout layout, Path rawHeader) {
    return Map.of("Sources", List.of(layout.uriOf(rawHeader)));
  }

  /** The JSON. The length is left out while it is not final. */
  public void describe(OptionalLong samples, Map<String, Object> more) throws IOException {
    boolean isImplanted = layout.target().implant().isPresent();
    double rateHz = metadata.info().rateHz();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("TaskName", layout.target().task());
    json.put("SamplingFrequency", rateHz);
    json.put(
        isImplanted ? "iEEGReference" : "EEGReference",
        layout.target().reference().filter(words -> !words.isBlank()).orElse(BidsText.UNKNOWN));
    json.put("PowerLineFrequency", BidsText.UNKNOWN);
    metadata.mainsHz().ifPresent(hz -> json.put("PowerLineFrequency", hz));
    json.put("SoftwareFilters", BidsText.UNKNOWN);
    json.put("RecordingType", metadata.segmentStarts().size() > 1 ? "discontinuous" : "continuous");
    samples.ifPresent(count -> json.put("RecordingDuration", (double) count / rateHz));
    for (String type : isImplanted ? List.of("ECOG", "SEEG") : List.of("EEG")) {
      json.put(type + "ChannelCount", count(type));
    }
    List.of("EOG", "ECG", "EMG").forEach(type -> json.put(type + "ChannelCount", count(type)));
    json.put("MiscChannelCount", count("MISC"));
    json.put("TriggerChannelCount", count("TRIG"));
    more.forEach(json::putIfAbsent);
    BidsText.replace(FileNames.withExtension(header, ".json"), StrictJson.write(json));
  }

  private long count(String type) {
    return types.stream().filter(type::equals).count();
  }

  /** For a recording that is so long. */
  public void writeChannels(ChannelStatus status, long samples) throws IOException {
    List<String> labels = BrainVisionText.distinct(metadata.info().labels());
    StringBuilder text = new StringBuilder(BidsText.row(CHANNEL_COLUMNS));
    for (int index = 0; index < labels.size(); index++) {
      Channel channel = metadata.info().channels().get(index);
      boolean isFiltered = channel.type() == ChannelType.EEG;
      text.append(
          BidsText.row(
              List.of(
                  BidsText.cell(labels.get(index)),
                  types.get(index),
                  BidsText.words(channel.unit()),
                  cutOff(isFiltered ? metadata.passBand().map(Band::lowHz).orElse(0.0) : 0),
                  cutOff(isFiltered ? metadata.passBand().map(Band::highHz).orElse(0.0) : 0),
                  status.isBad(index, samples) ? "bad" : "good",
                  BidsText.words(status.description(index, samples)))));
    }
    BidsText.replace(BidsLayout.sidecar(header, "channels.tsv"), text.toString());
  }

  private static String cutOff(double hz) {
    return hz > 0 && Double.isFinite(hz) ? BidsText.number(hz, 6) : BidsText.UNKNOWN;
  }

  public Path events() {
    return BidsLayout.sidecar(header, "events.tsv");
  }

  public void writeEvents(String text, boolean hasTriggers) throws IOException {
    writeEvents(text, EventRows.legend(hasTriggers));
  }

  void writeEvents(String text, String legend) throws IOException {
    BidsText.replace(events(), text);
    BidsText.replace(BidsLayout.sidecar(header, "events.json"), legend);
  }
}
