package dev.trough.formats.internal.fif;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads raw FIF, as MNE and Neuromag write it, following a split recording from part to part. */
public final class FifReader {
  private static final Set<Integer> RAW_BLOCKS = Set.of(102, 112, 119);
  private static final int EVOKED_BLOCK = 104;
  private static final int EPOCHS_BLOCK = 373;
  private static final int LINK_BLOCK = 118;
  private static final int LINK_ROLE = 115;
  private static final int LINK_NUMBER = 117;
  private static final int LINK_NAME = 118;
  private static final int PREVIOUS_ROLE = 1;
  private static final int NEXT_ROLE = 2;
  private static final int FIRST_SAMPLE = 208;
  private static final int BUFFER = 300;
  private static final int SKIP_BUFFERS = 301;
  private static final int SKIP_SAMPLES = 303;
  private static final int MOST_PARTS = 1000;

  /** A skip costs no bytes, so only this keeps a damaged one from making the recording endless. */
  private static final int MOST_SKIPPED_PER_HELD = 100;

  private static final String SKIP_TEXT = "BAD_ACQ_SKIP";
  private static final Pattern NAME = Pattern.compile("(?i)(.*?)(-\\d+)?(\\.fif(\\.gz)?)");
  private static final Pattern NO_RECORDING =
      Pattern.compile(
          "(?i).*(_split-0*([2-9]|[1-9]\\d+)_.*|[-_](epo|ave|cov|ica|trans|fwd|inv|src|bem|sol|proj"
              + "|eve|annot|info|dig|fiducials|head|tfr)(-\\d+)?\\.fif(\\.gz)?)");

  private final Draft draft;
  private final FifBuffers buffers = new FifBuffers();
  private final FifAnnotations annotations = new FifAnnotations();
  private long firstSample;
  private long pendingBuffers;
  private long pendingSamples;

  /** One file of the recording. */
  private static final class Part {
    final FifInfo info = new FifInfo();
    double[] gains = {};
    int role;
    String nextName = "";
    String otherContent = "no continuous signal";
  }

  private FifReader(Draft draft) {
    this.draft = draft;
  }

  public static void read(Draft draft) throws IOException {
    new FifReader(draft).read();
  }

  /** By MNE's and BIDS's names: whether it is a recording, and not a result or a later part. */
  public static boolean isRecordingName(Path file) throws IOException {
    Matcher name = NAME.matcher(FileNames.name(file));
    return name.matches()
        && !NO_RECORDING.matcher(name.group()).matches()
        && (name.group(2) == null
            || FileNames.beside(file, name.group(1) + name.group(3)).isEmpty());
  }

  private void read() throws IOException {
    draft.setFormat("FIF");
    Part first = readPart(draft.file(), true);
    if (buffers.samples() == 0) {
      throw new BadInputException(
          "it is a FIF file with " + first.otherContent + "; name the one that raw.save() wrote");
    }
    readLaterParts(first);
    if (buffers.samples() / buffers.heldSamples() > MOST_SKIPPED_PER_HELD) {
      throw Limits.damaged("it claims to skip over a hundred times as many samples as it holds");
    }
    first.info.describe(draft, firstSample);
    draft.setSamples(buffers.samples(), buffers);
    annotations.mark(draft, firstSample, first.info.dateSeconds());
    markSkips();
  }

  private void readLaterParts(Part first) throws IOException {
    Set<Path> seen = new HashSet<>(Set.of(draft.file().toRealPath()));
    for (Part part = first; !part.nextName.isEmpty(); ) {
      Optional<Path> next = FileNames.beside(draft.file(), part.nextName);
      if (next.isEmpty()) {
        draft.warn("its next part, " + part.nextName + ", is missing, so it ends early");
        return;
      }
      if (!seen.add(next.get().toRealPath()) || seen.size() > MOST_PARTS) {
        throw Limits.damaged("its parts run in a circle at " + part.nextName);
      }
      part = readPart(next.get(), false);
      if (!part.info.continues(first.info)) {
        throw Limits.damaged("its part " + FileNames.name(next.get()) + " has other channels");
      }
      draft.setFormat("FIF in " + seen.size() + " parts");
    }
  }

  private Part readPart(Path file, boolean isFirst) throws IOException {
    Part part = new Part();
    FifTags tag = new FifTags(file, draft);
    while (tag.next() && (tag.isWhole() || tag.kind() == BUFFER)) {
      part.info.take(tag);
      if (isFirst) {
        annotations.take(tag);
      }
      if (RAW_BLOCKS.contains(tag.block())) {
        takeData(tag, part);
      } else if (tag.block() == LINK_BLOCK) {
        takeLink(tag, part, file, isFirst);
      } else if (tag.block() == EVOKED_BLOCK || tag.block() == EPOCHS_BLOCK) {
        part.otherContent = tag.block() == EPOCHS_BLOCK ? "epochs" : "averages";
      }
    }
    if (tag.isTruncated() && buffers.samples() == 0) {
      throw Limits.damaged("it ends before its samples");
    }
    if (tag.isTruncated()) {
      draft.warn(FileNames.name(file) + " is truncated; the samples that it holds are used");
      part.nextName = "";
    }
    return part;
  }

  private void takeData(FifTags tag, Part part) throws IOException {
    switch (tag.kind()) {
      case FIRST_SAMPLE -> firstSample = buffers.samples() == 0 ? tag.whole() : firstSample;
      case SKIP_BUFFERS -> pendingBuffers += Math.max(0, tag.whole());
      case SKIP_SAMPLES -> pendingSamples += Math.max(0, tag.whole());
      case BUFFER -> takeBuffer(tag, part);
      default -> {}
    }
  }

  /** A skip counts buffers of the next one's length. Before any data it only moves the start. */
  private void takeBuffer(FifTags tag, Part part) {
    if (part.gains.length == 0) {
      Limits.channels(part.info.channelCount());
      part.gains = part.info.gains();
    }
    SampleArray values = tag.array();
    int frameBytes = part.gains.length * values.type().bytes();
    if (part.gains.length != part.info.channelCount()
        || (tag.isWhole() && tag.size() % frameBytes != 0)) {
      throw Limits.damaged("its data does not fit its " + part.info.channelCount() + " channels");
    }
    long frames = tag.size() / frameBytes;
    if (frames == 0) {
      return;
    }
    long skipped = Math.min(Integer.MAX_VALUE, pendingBuffers) * frames + pendingSamples;
    if (skipped > Integer.MAX_VALUE) {
      throw Limits.damaged("it claims to skip " + skipped + " samples");
    }
    if (buffers.samples() == 0) {
      firstSample += skipped;
    } else {
      buffers.skip(skipped);
    }
    pendingBuffers = 0;
    pendingSamples = 0;
    buffers.add(values, frames, part.gains);
  }

  private void takeLink(FifTags tag, Part part, Path file, boolean isFirst) throws IOException {
    if (tag.kind() == LINK_ROLE) {
      part.role = tag.whole();
      if (isFirst && part.role == PREVIOUS_ROLE) {
        draft.warn("it is a later part of a split recording; name the first to read them all");
      }
    } else if (part.role == NEXT_ROLE && tag.kind() == LINK_NAME) {
      part.nextName = tag.text();
    } else if (part.role == NEXT_ROLE && tag.kind() == LINK_NUMBER && part.nextName.isEmpty()) {
      part.nextName = NAME.matcher(FileNames.name(file)).replaceFirst("$1-" + tag.whole() + "$3");
    }
  }

  /** MNE may have saved its own mark of a skip as well. */
  private void markSkips() {
    Set<Long> marked =
        draft.markers().stream()
            .filter(marker -> marker.description().equals(SKIP_TEXT))
            .map(Marker::sample)
            .collect(Collectors.toSet());
    for (Stretch skip : buffers.skips()) {
      if (!marked.contains(skip.start())) {
        long length = skip.end() - skip.start();
        draft.mark(new Marker(skip.start(), length, "", SKIP_TEXT, Marker.ALL_CHANNELS));
      }
    }
    if (!buffers.skips().isEmpty()) {
      draft.warn(
          "samples that were not saved read as NaN, under %s: %s"
              .formatted(SKIP_TEXT, buffers.samples() - buffers.heldSamples()));
    }
  }
}
