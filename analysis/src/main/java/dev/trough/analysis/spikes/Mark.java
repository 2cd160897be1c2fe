package dev.trough.analysis.spikes;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.events.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One spike before it is measured: a time, and the detections that belong to it.
 *
 * @param channel the strongest channel, the one that the user named, or {@link #NO_CHANNEL}
 */
public record Mark(double seconds, int channel, List<Detection> detections) {
  public static final int NO_CHANNEL = -1;

  /** A mark of the user's. */
  public static Mark at(double seconds, int channel) {
    return new Mark(seconds, channel, List.of());
  }

  /** The user's events that lie within a recording, on its channels where they name one. */
  public static List<Mark> of(List<Event> events, Recording recording, Consumer<String> warn) {
    SignalInfo info = recording.info();
    double seconds = recording.samples() / info.rateHz();
    List<Mark> inside =
        events.stream()
            .filter(event -> event.onsetSeconds() >= 0 && event.onsetSeconds() < seconds)
            .map(
                event ->
                    at(event.onsetSeconds(), info.find(event.get("channel")).orElse(NO_CHANNEL)))
            .toList();
    if (inside.isEmpty() && !events.isEmpty()) {
      throw new BadInputException(
          Text.format("no event lies within its %.1f s; give onsets in seconds", seconds));
    }
    if (inside.size() < events.size()) {
      warn.accept((events.size() - inside.size()) + " events lie outside it and were left out");
    }
    return inside;
  }

  /**
   * Joins detections whose crests come within {@code gapSeconds} of each other. Noise moves a
   * maximum along its crest, so the maxima alone would split one spike in two.
   */
  static List<Mark> joining(List<Detection> detections, double gapSeconds) {
    List<Detection> inOrder =
        detections.stream()
            .sorted(Comparator.comparingDouble(Detection::crestFromSeconds))
            .toList();
    List<List<Detection>> groups = new ArrayList<>();
    double endSeconds = Double.NEGATIVE_INFINITY;
    for (Detection detection : inOrder) {
      if (detection.crestFromSeconds() > endSeconds + gapSeconds) {
        groups.add(new ArrayList<>());
      }
      groups.getLast().add(detection);
      endSeconds = Math.max(endSeconds, detection.crestToSeconds());
    }
    return groups.stream().map(Mark::ledByStrongest).toList();
  }

  /** This mark with the detections near it, out of a list in order of time. */
  Mark with(List<Detection> inOrder, double reachSeconds) {
    return new Mark(
        seconds,
        channel,
        inOrder.stream()
            .dropWhile(detection -> detection.seconds() < seconds - reachSeconds)
            .takeWhile(detection -> detection.seconds() <= seconds + reachSeconds)
            .toList());
  }

  /** The detections of both, as one spike. */
  Mark plus(Mark other) {
    return ledByStrongest(Stream.concat(detections.stream(), other.detections.stream()).toList());
  }

  /** That of its strongest detection. */
  LookAlike lookAlike() {
    return detections.getFirst().lookAlike();
  }

  Mark takenFor(LookAlike verdict) {
    return new Mark(
        seconds, channel, detections.stream().map(each -> each.takenFor(verdict)).toList());
  }

  /** Whether it was found or marked there. A mark without a channel may be anywhere. */
  boolean isOn(int contact) {
    return channel == NO_CHANNEL
        || channel == contact
        || detections.stream().anyMatch(each -> each.channel() == contact);
  }

  /** False too where the detector found nothing on its channel. */
  boolean pointsUp() {
    return detections.stream().anyMatch(each -> each.channel() == channel && each.positive());
  }

  int[] channels() {
    return detections.stream().mapToInt(Detection::channel).distinct().sorted().toArray();
  }

  private static Mark ledByStrongest(List<Detection> group) {
    List<Detection> strongestFirst =
        group.stream()
            .sorted(Comparator.comparingDouble(Detection::envelopeMicrovolts).reversed())
            .toList();
    Detection lead = strongestFirst.getFirst();
    return new Mark(lead.seconds(), lead.channel(), strongestFirst);
  }
}
