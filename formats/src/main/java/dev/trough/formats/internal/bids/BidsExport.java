package dev.trough.formats.internal.bids;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.BidsTarget;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Blocks;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.text.JsonSidecar;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextFiles;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Copies a stored recording into a BIDS data set, as its next run. */
public final class BidsExport {
  private final FileRecording source;
  private final Metadata metadata;
  private final Map<String, BidsTarget.Implant> implants = new LinkedHashMap<>();
  private final BidsLayout layout;
  private final Path header;

  /** What the target leaves unsaid is taken from the source's own sidecars. It writes nothing. */
  public BidsExport(FileRecording source, BidsTarget target, OptionalDouble mainsHz)
      throws IOException {
    this.source = source;
    Metadata own = Metadata.of(source);
    metadata = mainsHz.isPresent() ? own.withMainsHz(mainsHz.getAsDouble()) : own;
    if (source.samples() == 0) {
      throw new BadInputException(file() + " holds no samples; choose another recording");
    }
    layout = new BidsLayout(withReference(target.implant().isPresent() ? target : typed(target)));
    layout.check();
    header = layout.nextHeader();
  }

  private Path file() {
    return source.files().getFirst();
  }

  private Optional<Path> input(String ending) {
    return source.files().reversed().stream()
        .filter(file -> FileNames.name(file).endsWith(ending))
        .findFirst();
  }

  private BidsTarget typed(BidsTarget target) throws IOException {
    Optional<Path> channels = input("_channels.tsv");
    if (channels.isPresent()) {
      TextTable table = TextTable.read(channels.get(), "name");
      for (Row row : table.rows()) {
        for (BidsTarget.Implant kind : BidsTarget.Implant.values()) {
          if (table.text(row, "type").equalsIgnoreCase(kind.name())) {
            implants.put(table.text(row, "name"), kind);
          }
        }
      }
    }
    if (implants.isEmpty() && FileNames.stem(file()).endsWith("_ieeg")) {
      throw new BadInputException(
          file() + " is iEEG of no stated kind; add --ieeg ecog, --ieeg seeg or --ieeg dbs");
    }
    return implants.values().stream().findFirst().map(target::withImplant).orElse(target);
  }

  private BidsTarget withReference(BidsTarget target) {
    Optional<Path> json = input("eeg.json");
    if (target.reference().isPresent() || json.isEmpty()) {
      return target;
    }
    try {
      Map<String, String> stated = JsonSidecar.read(json.get());
      return target.withReference(
          stated.getOrDefault("EEGReference", stated.getOrDefault("iEEGReference", "")));
    } catch (IOException | BadInputException warnedOfOnOpening) {
      return target;
    }
  }

  /**
   * Returns the new header. {@code progress} is told how many more frames have been read.
   *
   * @param isRemarked whether bad marks may have been added or dropped since it was opened
   */
  public Path write(boolean isRemarked, LongConsumer progress, Consumer<String> warn)
      throws IOException {
    Optional<Path> triggers =
        Optional.of(FileNames.withExtension(file(), ".triggers.tsv")).filter(this::isCopied);
    ChannelStatus status = new ChannelStatus(metadata.info());
    metadata.markers().forEach(status::follow);
    String events =
        EventRows.of(metadata.info(), metadata.markers(), status.bad(source.samples()), triggers);
    layout.prepare(header);
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(header, false, source), metadata)) {
      new Blocks(source, progress).forEach(writer::write);
      for (String ending : List.of(".triggers.tsv", ".run.json")) {
        Path own = FileNames.withExtension(file(), ending);
        if (isCopied(own)) {
          Path staged = writer.stageSidecar(FileNames.withExtension(header, ending));
          Files.write(staged, Files.readAllBytes(own));
        } else if (Files.isRegularFile(own)) {
          warn.accept(own + " describes the whole run as it was recorded, so it is not copied");
        }
      }
      writer.commit();
    } finally {
      layout.tidy(header);
    }
    SidecarWriter sidecars = new SidecarWriter(layout, header, metadata, implants);
    sidecars.describe(OptionalLong.of(source.samples()), Map.of());
    sidecars.writeChannels(status, source.samples());
    if (!copyEvents(sidecars, isRemarked, warn) && events.lines().count() > 1) {
      sidecars.writeEvents(events, triggers.isPresent());
    }
    ElectrodeFiles.write(layout, header, metadata.info(), source.files(), warn);
    layout.enter(header, metadata.startTime());
    List<String> labels = metadata.info().labels();
    if (Set.copyOf(labels).size() < labels.size()) {
      warn.accept(header + ": repeated labels are numbered from (2) on");
    }
    return header;
  }

  /** A run's own sidecars would be wrong for a part of the recording. */
  private boolean isCopied(Path sidecar) {
    return !source.isView() && Files.isRegularFile(sidecar);
  }

  /** A source's own BIDS table is copied, since it can hold more than its markers do. */
  private boolean copyEvents(SidecarWriter sidecars, boolean isRemarked, Consumer<String> warn)
      throws IOException {
    Optional<Path> table = input("_events.tsv").filter(Files::isRegularFile);
    if (table.isEmpty()) {
      return false;
    }
    if (isRemarked && source.isView()) {
      warn.accept(
          table.get()
              + ": only its times and names are kept, beside the new marks; to keep every column,"
              + " convert without --reject, --artefacts and --keep-bad");
      return false;
    }
    List<String> lines = BidsText.linesOf(table.get());
    if (!EventRows.isValid(lines)) {
      warn.accept(table.get() + " is not valid BIDS, so only its times and names are kept");
      return false;
    }
    if (source.isView()) {
      lines =
          EventExcerpt.of(lines, source.startSeconds(), source.samples(), source.info().rateHz());
    }
    Path legend = FileNames.withExtension(table.get(), ".json");
    sidecars.writeEvents(
        String.join("\n", lines) + "\n",
        Files.isRegularFile(legend) ? TextFiles.read(legend) : EventRows.legend(false));
    return true;
  }

  /** Makes the folder for the MSS, and returns its header. */
  public Path prepareDerivative() throws IOException {
    Path derivative = layout.derivativeOf(header, "mss");
    layout.prepare(derivative);
    return derivative;
  }

  /** Adds what BIDS asks for to the MSS, and to the JSON that tells how it was made. */
  public void describeDerivative(Recording mss) throws IOException {
    Path derivative = layout.derivativeOf(header, "mss");
    Map<String, Object> more = new LinkedHashMap<>(SidecarWriter.derivedFrom(layout, header));
    more.putAll(
        new ObjectMapper()
            .readValue(
                FileNames.withExtension(derivative, ".json").toFile(),
                new TypeReference<Map<String, Object>>() {}));
    SidecarWriter sidecars = new SidecarWriter(layout, derivative, Metadata.of(mss), implants);
    sidecars.describe(OptionalLong.of(mss.samples()), more);
    ChannelStatus status = new ChannelStatus(mss.info());
    mss.markers().forEach(status::follow);
    sidecars.writeChannels(status, mss.samples());
    sidecars.writeEvents(
        EventRows.of(mss.info(), mss.markers(), status.bad(mss.samples()), Optional.empty()),
        false);
    layout.enterDerivative();
  }

  /** After an MSS that could not be made. */
  public void dropDerivative() {
    layout.tidy(layout.derivativeOf(header, "mss"));
  }
}
