package dev.trough.formats.internal;

import dev.trough.core.Band;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.BadMarks;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Everything about a recording but its samples. */
public record Metadata(
    SignalInfo info,
    List<Marker> markers,
    List<Long> segmentStarts,
    Optional<LocalDateTime> startTime,
    OptionalDouble mainsHz,
    Optional<Band> passBand,
    KnownPolarity polarity) {
  public Metadata {
    markers = List.copyOf(markers);
    segmentStarts = List.copyOf(segmentStarts);
  }

  /** One unbroken stretch of which nothing else is known. */
  public static Metadata of(SignalInfo info) {
    return new Metadata(
        info,
        List.of(),
        List.of(0L),
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        KnownPolarity.UNKNOWN);
  }

  public static Metadata of(Recording recording) {
    return new Metadata(
        recording.info(),
        recording.markers(),
        recording.segmentStarts(),
        recording.startTime(),
        recording.mainsHz(),
        recording.passBand(),
        recording.polarity());
  }

  /**
   * For a signal computed from this one. Markers and segments move to the new rate, a marker on one
   * channel follows its label, and the pass band no longer applies.
   */
  public Metadata derived(SignalInfo output) {
    double ratio = output.rateHz() / info.rateHz();
    List<String> labels = output.labels();
    return new Metadata(
        output,
        markers.stream()
            .filter(marker -> !isFaultElsewhere(marker, labels))
            .map(marker -> moved(marker, ratio, labels))
            .toList(),
        segmentStarts.stream().map(start -> Math.round(start * ratio)).distinct().toList(),
        startTime,
        mainsHz,
        Optional.empty(),
        polarity);
  }

  public Metadata withInfo(SignalInfo newInfo) {
    return new Metadata(newInfo, markers, segmentStarts, startTime, mainsHz, passBand, polarity);
  }

  public Metadata withMarkers(List<Marker> newMarkers) {
    return new Metadata(info, newMarkers, segmentStarts, startTime, mainsHz, passBand, polarity);
  }

  public Metadata withMainsHz(double hz) {
    return new Metadata(
        info, markers, segmentStarts, startTime, OptionalDouble.of(hz), passBand, polarity);
  }

  public Metadata withPolarity(KnownPolarity newPolarity) {
    return new Metadata(info, markers, segmentStarts, startTime, mainsHz, passBand, newPolarity);
  }

  /** It would come to rule out all channels, since its own is gone. */
  private boolean isFaultElsewhere(Marker marker, List<String> labels) {
    return marker.channel() >= 0
        && marker.channel() < info.channelCount()
        && BadMarks.isBad(marker)
        && !labels.contains(info.channels().get(marker.channel()).label());
  }

  private Marker moved(Marker marker, double ratio, List<String> labels) {
    boolean onChannel = marker.channel() >= 0 && marker.channel() < info.channelCount();
    long length = marker.lengthSamples();
    return new Marker(
        Math.round(marker.sample() * ratio),
        length <= 1 ? length : Math.max(1, Math.round(length * ratio)),
        marker.type(),
        marker.description(),
        onChannel
            ? labels.indexOf(info.channels().get(marker.channel()).label())
            : Marker.ALL_CHANNELS,
        marker.alias());
  }
}
