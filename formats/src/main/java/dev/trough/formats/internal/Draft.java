package dev.trough.formats.internal;

import dev.trough.bridge.file.ReadOptions;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Stretch;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recording being opened. A format's reader fills it in, sidecars amend it, and {@link #finish}
 * hands its open files on; closing an unfinished draft closes them.
 */
public final class Draft implements Closeable {
  /** Rates come from divisions; this drops their rounding error, so that 500 Hz is exactly 500. */
  private static final MathContext RATE_DIGITS = new MathContext(13);

  private final Path file;
  private final ReadOptions options;
  private final ChannelList channels;
  private final List<Path> files = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final SortedSet<Long> segmentStarts = new TreeSet<>(List.of(0L));
  private final List<String> warnings = new ArrayList<>();
  private final TriggerCodes codes = new TriggerCodes();
  private String format = "";
  private double rateHz;
  private long samples;
  private FrameSource source = (first, frames, target, offset) -> {};
  private OptionalDouble mainsHz = OptionalDouble.empty();
  private @Nullable Band passBand;
  private @Nullable LocalDateTime startTime;
  private @Nullable KnownPolarity polarity;

  public Draft(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
    channels = new ChannelList(options.unit());
    files.add(file);
  }

  public Path file() {
    return file;
  }

  public ReadOptions options() {
    return options;
  }

  public ChannelList channels() {
    return channels;
  }

  public TriggerCodes codes() {
    return codes;
  }

  /** Notes a further file that belongs to the recording, so that no output replaces it. */
  public Path uses(Path companion) {
    files.add(companion);
    return companion;
  }

  /** Opens a file for as long as the recording stays open. */
  public BinaryFile open(Path data) throws IOException {
    requireContent(data);
    return keep(new BinaryFile(uses(data)));
  }

  /** Refuses the few lines of text that Git leaves in place of a large file not yet fetched. */
  public static void requireContent(Path file) throws IOException {
    String opening = Files.isRegularFile(file) ? TextFiles.decode(TextFiles.head(file, 64)) : "";
    if (opening.startsWith("version https://git-lfs")) {
      throw new BadInputException(
          FileNames.name(file) + " is a Git LFS pointer, not the data; run 'git lfs pull'");
    }
    if (opening.matches("(?s)[./]*(git)?/annex/objects/.*")) {
      throw new BadInputException(
          FileNames.name(file) + " is a git-annex pointer, not the data; run 'datalad get'");
    }
  }

  public <T extends Closeable> T keep(T resource) {
    resources.add(resource);
    return resource;
  }

  public void setFormat(String name) {
    format = name;
  }

  public double rateHz() {
    return rateHz;
  }

  public void setRateHz(double claimed) {
    double hz = Limits.rateHz(claimed);
    // Whole rates are spared BigDecimal, which is slow to start.
    rateHz = hz == Math.rint(hz) ? hz : BigDecimal.valueOf(hz).round(RATE_DIGITS).doubleValue();
  }

  public long samples() {
    return samples;
  }

  /** The samples in the units that the file states. */
  public FrameSource source() {
    return source;
  }

  public void setSamples(long count, FrameSource frames) {
    if (count <= 0) {
      throw new BadInputException("it holds no samples; check that it was copied completely");
    }
    samples = count;
    source = frames;
  }

  public List<Marker> markers() {
    return List.copyOf(markers);
  }

  public void mark(Marker marker) {
    if (markers.size() == Limits.MAX_MARKERS) {
      throw new BadInputException(
          "it has more than " + Limits.MAX_MARKERS + " markers; export it in shorter parts");
    }
    markers.add(marker);
  }

  /** Marks a free text, and starts a segment if it is one that exporters leave at a join. */
  public void annotate(Marker marker) {
    mark(marker);
    if (isBoundary(marker.text())) {
      startSegment(marker.sample());
    }
  }

  public void replaceMarker(int index, Marker marker) {
    markers.set(index, marker);
  }

  /** The words that MNE, EEGLAB and BrainVision leave at a join when they export. */
  public static boolean isBoundary(String text) {
    return text.equals("EDGE boundary")
        || text.equals("boundary")
        || text.startsWith("New Segment");
  }

  public void startSegment(long sample) {
    if (segmentStarts.size() == Limits.MAX_MARKERS) {
      throw Limits.damaged("it claims more than " + Limits.MAX_MARKERS + " segments");
    }
    segmentStarts.add(sample);
  }

  /** Starts a segment every {@code length} samples. The samples must have been set. */
  public void startEpochs(long length) {
    for (long start = length; length > 0 && start < samples; start += length) {
      startSegment(start);
    }
  }

  /** Starts a segment at each run of time stamps. */
  public void startSegments(List<Stretch> runs) {
    runs.forEach(run -> startSegment(run.start()));
    if (runs.size() > 1) {
      warn("its times jump, so it is read as " + runs.size() + " separate stretches");
    }
  }

  public void warnSubstitute(String missingName, Path used) {
    warn(missingName + " is missing, so " + FileNames.name(used) + " is used instead");
  }

  public void warn(String causeAndCure) {
    warnings.add(causeAndCure);
  }

  public void warnTruncated(long heldSamples, long claimedSamples) {
    warn(
        "it is truncated: it holds "
            + heldSamples
            + " of "
            + claimedSamples
            + " samples, and only those are used");
  }

  public void setMainsHz(double frequencyHz) {
    if (frequencyHz == 50 || frequencyHz == 60) {
      mainsHz = OptionalDouble.of(frequencyHz);
    }
  }

  /** Narrows the pass band by one more pair of filters; an edge of 0 stands for no filter. */
  public void addFilters(double highPassHz, double lowPassHz) {
    if (!(highPassHz > 0 || lowPassHz > 0)) {
      return;
    }
    Band known = passBand == null ? new Band(0, rateHz / 2) : passBand;
    double lowHz = highPassHz > 0 ? Math.max(highPassHz, known.lowHz()) : known.lowHz();
    double highHz = lowPassHz > 0 ? Math.min(lowPassHz, known.highHz()) : known.highHz();
    if (lowHz < highHz) {
      passBand = new Band(lowHz, highHz);
    }
  }

  public void setStartTime(LocalDateTime time) {
    startTime = time;
  }

  /** Without this, the channels are searched for signs of an OpenBCI board. */
  public void setPolarity(KnownPolarity known) {
    polarity = known;
  }

  public FileRecording finish() throws IOException {
    source = channels.inForcedUnit(source);
    PolarityCorrection correction =
        new PolarityCorrection(
            new SignalInfo(channels.all(), rateHz),
            polarity == null ? PolarityClues.ofChannels(channels.all()) : polarity,
            options.polarity());
    correction.clash().ifPresent(this::warn);
    markers.sort(Comparator.comparingLong(Marker::sample));
    Metadata metadata =
        new Metadata(
            correction.info(),
            markers,
            List.copyOf(segmentStarts.subSet(0L, Math.max(1, samples))),
            Optional.ofNullable(startTime),
            mainsHz,
            Optional.ofNullable(passBand),
            correction.result());
    warnOfDoubts(metadata.info());
    FileRecording recording =
        new FileRecording(
            format, metadata, samples, correction.applyTo(source), warnings, files, resources);
    resources.clear();
    return recording;
  }

  private void warnOfDoubts(SignalInfo info) throws IOException {
    warnings.addAll(channels.warnings());
    AmplitudeCheck.warning(info, samples, source).ifPresent(warnings::add);
    // Writers that count from the wrong end miss by one, which is no cause for a warning.
    long outside = markers.stream().filter(m -> m.sample() < -1 || m.sample() > samples).count();
    if (outside > 0 && samples > 0) {
      warn("markers outside the signal: " + outside + "; they are kept, but mark no data");
    }
    Stream.concat(info.labels().stream(), markers.stream().map(Marker::description))
        .filter(TextFiles::looksGarbled)
        .findFirst()
        .ifPresent(text -> warn(Numbers.quote(text) + " looks garbled; save its file as UTF-8"));
    Double askedHz = options.rateHz();
    if (askedHz != null && Math.abs(askedHz - rateHz) > rateHz * 1e-9) {
      warn("it states its own rate, " + Numbers.plain(rateHz) + " Hz, so --input-rate is not used");
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : resources) {
      resource.close();
    }
  }
}
