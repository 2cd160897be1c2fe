package dev.trough.formats.internal.usable;

import dev.trough.core.internal.artefact.ArtefactDetector;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.stretch.BadMarks;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A recording without what is ruled out: stretches marked bad, rejected events, other times than
 * those asked for and, on request, artefacts. Such samples read as NaN, so that every analysis
 * treats them as it treats a gap, with the reach of its own filters.
 */
public final class UsableSignal {
  static final String MARKED = "marked bad";
  static final String OUTSIDE = "outside --start and --stop";
  private static final String REJECTED = "listed in --reject";

  private final FileRecording recording;
  private final boolean searched;

  /** The description of each of these markers is its reason. */
  private final List<Marker> leftOut;

  private final List<Marker> artefacts;

  private UsableSignal(FileRecording recording, SignalChoice choice, List<Marker> outside)
      throws IOException {
    this.recording = choice.keepsBad() ? withoutBadChannels(recording) : recording;
    leftOut = new ArrayList<>(outside);
    if (!choice.keepsBad()) {
      BadMarks.in(recording).forEach(mark -> leaveOut(mark, MARKED));
    }
    choice.rejectionMarks(recording).forEach(mark -> leaveOut(mark, REJECTED));
    searched =
        choice.artefacts() != SignalChoice.Artefacts.OFF
            && ArtefactSearch.isPossible(this.recording.info());
    artefacts = searched ? ArtefactSearch.in(signal()) : new ArrayList<>();
    if (choice.artefacts() == SignalChoice.Artefacts.REJECT) {
      artefacts.forEach(artefact -> leaveOut(artefact, artefact.description()));
      artefacts.clear();
    }
  }

  /** Its time begins at {@code --start}, and so does that of each table read for it. */
  public static UsableSignal cut(FileRecording recording, SignalChoice choice) throws IOException {
    return new UsableSignal(choice.range().cut(recording), choice, List.of());
  }

  /** It keeps the file's time, for results whose onsets are used again. */
  public static UsableSignal inPlace(FileRecording recording, SignalChoice choice)
      throws IOException {
    List<Marker> outside =
        Stream.of(
                new Stretch(0, choice.range().in(recording).start()),
                new Stretch(choice.range().in(recording).end(), recording.samples()))
            .filter(part -> part.length() > 0)
            .map(part -> badInterval(part.start(), part.length(), OUTSIDE, Marker.ALL_CHANNELS))
            .toList();
    return new UsableSignal(recording, choice, outside);
  }

  private static FileRecording withoutBadChannels(FileRecording recording) {
    SignalInfo info = recording.info();
    List<Channel> good = info.channels().stream().map(each -> each.withBad(false)).toList();
    return good.equals(info.channels())
        ? recording
        : recording.describedBy(
            Metadata.of(recording).withInfo(new SignalInfo(good, info.rateHz())));
  }

  private void leaveOut(Marker mark, String reason) {
    Stretch whole = new Stretch(0, recording.samples());
    long start = whole.nearest(mark.sample());
    long end = whole.nearest(mark.sample() + Math.max(1, mark.lengthSamples()));
    boolean onChannel = mark.channel() >= 0 && mark.channel() < recording.info().channelCount();
    if (end > start) {
      leftOut.add(
          badInterval(
              start, end - start, reason, onChannel ? mark.channel() : Marker.ALL_CHANNELS));
    }
  }

  private static Marker badInterval(long start, long length, String reason, int channel) {
    return new Marker(start, length, BadIntervals.MARKER_TYPE, reason, channel);
  }

  /** With nothing to leave out it is the recording itself, and costs nothing. */
  public FileRecording signal() {
    return blanked(leftOut);
  }

  /** The part asked for, with every value as it is. */
  public FileRecording asRecorded() {
    return recording;
  }

  /** Empty unless artefacts were found and only marked. */
  public Optional<FileRecording> withoutArtefacts() {
    return artefacts.isEmpty()
        ? Optional.empty()
        : Optional.of(blanked(Stream.concat(leftOut.stream(), artefacts.stream()).toList()));
  }

  private FileRecording blanked(List<Marker> marks) {
    return marks.isEmpty() ? recording : recording.changedBy(coverage(marks)::blank);
  }

  private Coverage coverage(List<Marker> marks) {
    return new Coverage(marks, recording.info().channelCount(), recording.samples());
  }

  /** For a copy: every value as it is, and a marker for each rejection and artefact. */
  public FileRecording annotated() {

    List<Marker> markers = new ArrayList<>(recording.markers());
    leftOut.stream().filter(mark -> !mark.description().equals(MARKED)).forEach(markers::add);
    markers.addAll(artefacts);
    if (markers.size() == recording.markers().size()) {
      return recording;
    }
    markers.sort(Comparator.comparingLong(Marker::sample));
    return recording.describedBy(Metadata.of(recording).withMarkers(markers));
  }

  /** Those of the {@link #account}, which is not drawn up where there is nothing to say. */
  public List<String> warnings() {
    return leftOut.isEmpty() && artefacts.isEmpty() ? List.of() : account().warnings();
  }

  public SignalAccount account() {
    List<SignalAccount.Entry> entries = new ArrayList<>();
    Episode.of(leftOut).forEach(episode -> entries.add(entry(episode, true)));
    Episode.of(artefacts).forEach(episode -> entries.add(entry(episode, false)));
    entries.sort(Comparator.comparingDouble(SignalAccount.Entry::onsetSeconds));
    return new SignalAccount(
        recording.startSeconds(),
        seconds(recording.samples()),
        searched,
        ArtefactDetector.seesBlinks(recording.info()),
        tallies(leftOut),
        tallies(artefacts),
        entries);
  }

  private SignalAccount.Entry entry(Episode episode, boolean isLeftOut) {
    return new SignalAccount.Entry(
        recording.startSeconds() + seconds(episode.stretch().start()),
        seconds(episode.stretch().length()),
        episode.name(),
        isLeftOut,
        episode.labels(recording.info()));
  }

  private List<SignalAccount.Tally> tallies(List<Marker> marks) {
    return marks.stream()
        .collect(Collectors.groupingBy(Marker::description, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::tally)
        .sorted(Comparator.comparingDouble(SignalAccount.Tally::seconds).reversed())
        .toList();
  }

  private SignalAccount.Tally tally(List<Marker> marks) {
    List<Channel> channels = recording.info().channels();
    long[] covered = new long[channels.size()];
    Arrays.setAll(covered, coverage(marks)::samplesOn);
    double mean =
        IntStream.range(0, covered.length)
            .filter(index -> channels.get(index).type() == ChannelType.EEG)
            .mapToLong(index -> covered[index])
            .average()
            .orElse(0);
    List<Episode> episodes = Episode.of(marks);
    List<String> worstFirst =
        marks.stream().anyMatch(mark -> mark.channel() == Marker.ALL_CHANNELS)
            ? List.of()
            : IntStream.range(0, covered.length)
                .filter(index -> covered[index] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(index -> -covered[index]))
                .map(index -> channels.get(index).label())
                .toList();
    return new SignalAccount.Tally(
        marks.getFirst().description(),
        episodes.size(),
        seconds(episodes.stream().mapToLong(episode -> episode.stretch().length()).sum()),
        100 * mean / recording.samples(),
        worstFirst);
  }

  /** The share of a channel's samples that artefacts cover, by channel; NaN if not looked for. */
  public double[] artefactShares() {
    Coverage coverage = coverage(artefacts);
    return IntStream.range(0, recording.info().channelCount())
        .mapToDouble(
            channel ->
                searched && ArtefactDetector.watches(recording.info().channels().get(channel))
                    ? (double) coverage.samplesOn(channel) / recording.samples()
                    : Double.NaN)
        .toArray();
  }

  private double seconds(long samples) {
    return samples / recording.info().rateHz();
  }
}
