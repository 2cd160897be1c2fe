package dev.trough.formats.internal.usable;

import dev.trough.core.Frame;
import dev.trough.core.internal.artefact.Artefact;
import dev.trough.core.internal.artefact.ArtefactDetector;
import dev.trough.core.internal.pipeline.FrameCursor;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Takes the {@link ArtefactDetector} over a whole recording. */
public final class ArtefactSearch {
  /** This much is read twice, so that the quiet levels are known from the first sample on. */
  private static final double LEARNING_SECONDS = 30;

  private ArtefactSearch() {}

  public static boolean isPossible(SignalInfo info) {
    return info.rateHz() >= ArtefactDetector.LOWEST_RATE_HZ
        && info.channels().stream().anyMatch(ArtefactDetector::watches);
  }

  /** One marker for each artefact and channel, in order of time. It rewinds the recording. */
  public static List<Marker> in(Recording recording) {
    SignalInfo info = recording.info();
    List<Marker> found = new ArrayList<>();
    if (!isPossible(info)) {
      return found;
    }
    long[] segmentStart = {0};
    ArtefactDetector detector =
        new ArtefactDetector(
            info,
            (kind, channel, start, end) ->
                found.add(
                    new Marker(
                        segmentStart[0] + start,
                        end - start,
                        Artefact.MARKER_TYPE,
                        kind.words(),
                        channel)));
    feed(recording, detector, segmentStart, (long) (LEARNING_SECONDS * info.rateHz()));
    found.clear();
    feed(recording, detector, segmentStart, Long.MAX_VALUE);
    recording.seek(0);
    found.sort(Comparator.comparingLong(Marker::sample));
    return found;
  }

  /** Stops once so many frames have held any signal. */
  private static void feed(
      Recording recording, ArtefactDetector detector, long[] segmentStart, long mostFrames) {
    List<Channel> channels = recording.info().channels();
    int first = channels.stream().map(ArtefactDetector::watches).toList().indexOf(true);
    FrameCursor frames = new FrameCursor(recording);
    Frame frame = new Frame(channels.size());
    long sample = 0;
    long left = mostFrames;
    do {
      segmentStart[0] = sample;
      for (; left > 0 && frames.next(); sample++) {
        frame.copyFrom(frames.block(), frames.offset());
        detector.push(frame);
        left -= Float.isNaN(frame.get(first)) ? 0 : 1;
      }
      detector.restart();
    } while (left > 0 && frames.nextSegment());
  }
}
