package dev.trough.workstation.bold;

import dev.trough.analysis.bold.ScanTiming;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the scan lies in the recording. */
final class ScanOptions {
  private static final double ALLOWED_TR_SHARE = 0.01;
  private static final int MOST_VOLUMES = 1_000_000;

  @Option(
      names = "--volume-marker",
      paramLabel = "TEXT",
      description = "The marker at each volume's start. Default: the usual ones, such as R128.")
  private @Nullable String markerText;

  @Option(
      names = "--skip-volumes",
      paramLabel = "N",
      defaultValue = "0",
      description = "Dummy volumes at the start, which the BOLD data lacks. Default: 0.")
  private int skipped;

  @Option(
      names = "--volumes",
      paramLabel = "N",
      description = "Use only this many, after those skipped.")
  private @Nullable Integer volumes;

  @Option(
      names = "--tr",
      paramLabel = "S",
      description = "Seconds from one volume to the next. Default: from the markers, or the image.")
  private @Nullable Double repetitionSeconds;

  @Option(
      names = "--first-volume",
      paramLabel = "S",
      description = "When the scan starts in the recording; markers are then not used.")
  private @Nullable Double startSeconds;

  /**
   * Refuses any mismatch with the BOLD data.
   *
   * @param scans how many volumes the BOLD data has, if there is any
   * @param imageSeconds the TR in an image's header
   */
  ScanTiming locate(
      Recording recording, OptionalInt scans, OptionalDouble imageSeconds, Consumer<String> warn) {
    Ranges.within("--skip-volumes", skipped, 0, MOST_VOLUMES);
    if (volumes != null) {
      Ranges.within("--volumes", volumes, 2, MOST_VOLUMES);
    }
    double[] onsets = startSeconds == null ? markerOnsets(recording) : new double[0];
    ScanTiming scan =
        onsets.length > 0
            ? fromMarkers(onsets, scans)
            : fromTimes(recording, scans, imageSeconds, warn);
    if (scans.isPresent() && scans.getAsInt() != scan.volumes()) {
      throw new BadInputException(
          Text.format(
              "--volumes is %d, but the BOLD data has %d scans; make them agree",
              scan.volumes(), scans.getAsInt()));
    }
    if (imageSeconds.isPresent() && differs(imageSeconds.getAsDouble(), scan)) {
      warn.accept(
          Text.format(
              "the image's header gives a TR of %s s, not %s s; check that it belongs to this"
                  + " recording",
              Text.number(imageSeconds.getAsDouble()), Text.number(scan.repetitionSeconds())));
    }
    checkWithin(recording, scan);
    return scan;
  }

  private ScanTiming fromMarkers(double[] onsets, OptionalInt scans) {
    int left = Math.max(0, onsets.length - skipped);
    int wanted = volumes != null ? volumes : scans.orElse(left);
    if (wanted > left || (volumes == null && wanted < left)) {
      String cure =
          wanted > left
              ? "check that they belong together, or place the scan with --tr and --first-volume"
              : Text.format(
                  "add --skip-volumes %d if the first were dummies, or --volumes %d if the last"
                      + " were dropped",
                  onsets.length - wanted, wanted);
      throw new BadInputException(
          Text.format(
              "it has %d volume markers%s, but there are %d scans; %s",
              left, skipped > 0 ? " after those skipped" : "", wanted, cure));
    }
    int first = onsets.length - left;
    ScanTiming scan = ScanTiming.ofMarkers(Arrays.copyOfRange(onsets, first, first + wanted));
    if (repetitionSeconds != null && differs(repetitionSeconds, scan)) {
      throw new BadInputException(
          Text.format(
              "its volume markers are %s s apart, but --tr is %s; leave --tr out, or add"
                  + " --first-volume",
              Text.number(scan.repetitionSeconds()), Text.number(repetitionSeconds)));
    }
    return scan;
  }

  private ScanTiming fromTimes(
      Recording recording, OptionalInt scans, OptionalDouble imageSeconds, Consumer<String> warn) {
    if (startSeconds == null && markerText != null) {
      throw new BadInputException(
          "it has no marker '" + markerText + "'; 'trough info' lists those it has");
    }
    if (repetitionSeconds == null && (startSeconds == null || imageSeconds.isEmpty())) {
      throw new BadInputException(
          startSeconds == null
              ? "it has no volume markers; name them with --volume-marker, or give --tr and"
                  + " --first-volume"
              : "--first-volume needs the time between volumes; add --tr");
    }
    if (startSeconds == null) {
      warn.accept(
          "without volume markers the scan is taken to start with the recording; --first-volume"
              + " moves it");
    }
    double seconds = repetitionSeconds != null ? repetitionSeconds : imageSeconds.getAsDouble();
    double start = (startSeconds == null ? 0 : startSeconds) + skipped * seconds;
    int fitting =
        (int)
            ((recording.samples() / recording.info().rateHz() - start) / seconds
                + ALLOWED_TR_SHARE);
    return new ScanTiming(start, seconds, volumes != null ? volumes : scans.orElse(fitting));
  }

  /** Of several kinds of marker that could be the scanner's, the commonest. */
  private double[] markerOnsets(Recording recording) {
    VolumeMarkers names = new VolumeMarkers(markerText);
    return recording.markers().stream()
        .filter(names::matches)
        .collect(
            Collectors.groupingBy(
                one -> markerText == null ? one.text() : markerText,
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .mapToLong(Marker::sample)
        .distinct()
        .mapToDouble(sample -> sample / recording.info().rateHz())
        .toArray();
  }

  private static boolean differs(double seconds, ScanTiming scan) {
    return !(Math.abs(seconds - scan.repetitionSeconds())
        <= ALLOWED_TR_SHARE * scan.repetitionSeconds());
  }

  private static void checkWithin(Recording recording, ScanTiming scan) {
    double rateHz = recording.info().rateHz();
    double lastSeconds = scan.onsetSeconds(scan.volumes() - 1);
    if (!(scan.startSeconds() >= -scan.repetitionSeconds()
        && lastSeconds <= recording.samples() / rateHz)) {
      throw new BadInputException(
          Text.format(
              "%d scans start from %s to %s s, but it lasts %s s; check --tr and --first-volume",
              scan.volumes(),
              Text.number(scan.startSeconds()),
              Text.number(lastSeconds),
              Text.number(recording.samples() / rateHz)));
    }
    for (long resumed : recording.segmentStarts()) {
      if (resumed > 0
          && resumed / rateHz > scan.startSeconds()
          && resumed / rateHz <= lastSeconds) {
        throw new BadInputException(
            "it was paused at "
                + Text.number(resumed / rateHz)
                + " s, within the scan; take one unbroken run with --volumes");
      }
    }
  }
}
