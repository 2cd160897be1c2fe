package dev.trough.bridge.internal.record;

import dev.trough.bridge.run.RunPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.bids.BidsLayout;
import dev.trough.formats.internal.bids.ChannelStatus;
import dev.trough.formats.internal.bids.ElectrodeFiles;
import dev.trough.formats.internal.bids.EventRows;
import dev.trough.formats.internal.bids.SidecarWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the BIDS sidecars of a growing recording up to date, on its recorder's thread. One that
 * cannot be written, as when a spreadsheet has it open, is warned of and tried again; that never
 * ends the recording.
 */
public final class BidsCompanion {
  private static final List<String> TRIGGER_COLUMNS = List.of(TriggerTable.HEADER.split("\t", -1));

  /** How long a pulse's marker waits for its row, and how often the rest is looked at. */
  private static final double ROUND_SECONDS = 1;

  /**
   * What the recordings of one run share.
   *
   * @param faults what is wrong with the electrodes now, by label
   */
  public record Setting(
      RunPlan plan, Supplier<Map<String, String>> faults, Consumer<String> warn) {}

  interface Step {
    void run() throws IOException;
  }

  private final Setting setting;
  private final BidsLayout layout;
  private final Path header;
  private final Metadata metadata;
  private final boolean isDerivative;
  private final boolean hasTriggers;
  private final SidecarWriter sidecars;
  private final ChannelStatus status;
  private final EventRows events;
  private final List<Marker> markers = new ArrayList<>();
  private final StringBuilder unwrittenRows = new StringBuilder();
  private final long roundSamples;
  private @Nullable LocalDateTime start;
  private List<Integer> writtenAsBad = List.of();
  private int wordedMarkers;
  private long nextRoundSample;
  private boolean isDescribed;
  private boolean isEntered;
  private boolean hasFailed;

  BidsCompanion(Setting setting, Path header, Metadata given, boolean hasTriggers)
      throws IOException {
    this.setting = setting;
    this.header = header;
    this.hasTriggers = hasTriggers;
    RunPlan plan = setting.plan();
    layout = new BidsLayout(plan.bids().orElseThrow());
    double mainsHz = plan.settings().mainsHz();
    metadata = mainsHz > 0 ? given.withMainsHz(mainsHz) : given;
    isDerivative = plan.outputFile().filter(header::equals).isPresent();
    sidecars = new SidecarWriter(layout, header, metadata, Map.of());
    status = new ChannelStatus(metadata.info());
    List<String> labels = metadata.info().labels();
    Map<String, String> faults = setting.faults().get();
    for (int channel = 0; channel < labels.size(); channel++) {
      status.set(channel, faults.getOrDefault(labels.get(channel), "good"), 0);
    }
    events = new EventRows(metadata.info(), hasTriggers);
    roundSamples = Math.round(ROUND_SECONDS * metadata.info().rateHz());
    layout.prepare(header);
  }

  /** Whether the run files this recording in its data set. */
  public static boolean covers(RunPlan plan, Path header) {
    return plan.bids().isPresent()
        && plan.rawFile()
            .filter(
                raw ->
                    raw.equals(header)
                        || new BidsLayout(plan.bids().get())
                            .derivativeOf(raw, plan.outputSignal().name())
                            .equals(header))
            .isPresent();
  }

  /** Writes the sidecars, has the recording appear, and then lists it in the data set. */
  void begin(LocalDateTime time, long samples, Step reveal) throws IOException {
    start = time;
    attempt(() -> describe(samples));
    reveal.run();
    attempt(this::enter);
  }

  private void describe(long samples) throws IOException {
    sidecars.describe(OptionalLong.empty(), origin());
    writeChannels(samples);
    sidecars.writeEvents(events.header(), hasTriggers);
    if (!isDerivative) {
      ElectrodeFiles.write(
          layout,
          header,
          metadata.info(),
          setting.plan().positions().stream().toList(),
          setting.warn());
    }
    isDescribed = true;
  }

  private Map<String, Object> origin() {
    return isDerivative
        ? SidecarWriter.derivedFrom(layout, setting.plan().rawFile().orElseThrow())
        : Map.of();
  }

  private void enter() throws IOException {
    if (isDerivative) {
      layout.enterDerivative();
    } else {
      layout.enter(header, Optional.ofNullable(start));
    }
    isEntered = true;
  }

  /** In the recording's own count. */
  void mark(Marker marker) {
    markers.add(marker);
    if (status.follow(marker)) {
      nextRoundSample = 0;
    }
  }

  void log(String triggerLine) {
    events.addTrigger(TRIGGER_COLUMNS, List.of(triggerLine.split("\t", -1)));
  }

  /** Brings the files up to a recording of this length. */
  void update(long samples) {
    for (; wordedMarkers < markers.size(); wordedMarkers++) {
      Marker marker = markers.get(wordedMarkers);
      if (events.awaitsTrigger(marker) && samples - marker.sample() < roundSamples) {
        break;
      }
      unwrittenRows.append(events.row(marker, status.bad(samples)));
    }
    if (samples >= nextRoundSample) {
      nextRoundSample = samples + roundSamples;
      hasFailed = false;
      catchUp(samples);
    }
    if (isDescribed && !hasFailed && !unwrittenRows.isEmpty()) {
      attempt(
          () -> {
            Files.writeString(sidecars.events(), unwrittenRows, StandardOpenOption.APPEND);
            unwrittenRows.setLength(0);
          });
    }
  }

  private void catchUp(long samples) {
    if (!isDescribed) {
      attempt(() -> describe(samples));
    } else if (!status.bad(samples).equals(writtenAsBad)) {
      attempt(() -> writeChannels(samples));
    }
    if (!isEntered) {
      attempt(this::enter);
    }
  }

  private void writeChannels(long samples) throws IOException {
    sidecars.writeChannels(status, samples);
    writtenAsBad = status.bad(samples);
  }

  /** After the table of triggers has its true phases. The events are put in order of time. */
  void close(long samples) {
    if (start == null) {
      layout.tidy(header);
      return;
    }
    catchUp(samples);
    attempt(() -> writeChannels(samples));
    attempt(() -> sidecars.describe(OptionalLong.of(samples), origin()));
    Optional<Path> triggers = Optional.of(TriggerTable.beside(header)).filter(_ -> hasTriggers);
    attempt(
        () ->
            sidecars.writeEvents(
                EventRows.of(metadata.info(), markers, status.bad(samples), triggers),
                hasTriggers));
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (IOException | BadInputException failure) {
      hasFailed = true;
      setting
          .warn()
          .accept(
              "a BIDS sidecar of %s is out of date (%s); close any program that has it open, and"
                      .formatted(
                          header,
                          String.valueOf(failure.getMessage()).replaceAll("\\S*\\.partial", "..."))
                  + " check the disk");
    }
  }
}
