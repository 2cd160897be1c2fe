package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import java.util.stream.IntStream;

/** One fMRI run on the recording's clock: evenly spaced volumes, the first at a given time. */
public record ScanTiming(double startSeconds, double repetitionSeconds, int volumes) {
  private static final double SHORTEST_REPETITION_SECONDS = 0.1;
  private static final double LONGEST_REPETITION_SECONDS = 30;
  private static final double ALLOWED_JITTER_SHARE = 0.1;

  public ScanTiming {
    if (!(repetitionSeconds >= SHORTEST_REPETITION_SECONDS
        && repetitionSeconds <= LONGEST_REPETITION_SECONDS)) {
      throw new BadInputException(
          "a TR of "
              + Text.number(repetitionSeconds)
              + " s is outside 0.1 to 30 s; give --tr in seconds, or a marker that comes once a"
              + " volume");
    }
    if (volumes < 2) {
      throw new BadInputException("the scan has under two volumes; check --tr and --first-volume");
    }
  }

  /** Refuses markers that are not evenly spaced, since one of them is then missing or false. */
  public static ScanTiming ofMarkers(double[] onsetSeconds) {
    int count = onsetSeconds.length;
    if (count < 2) {
      throw new BadInputException(
          count + " volume markers are too few; check --volume-marker and --skip-volumes");
    }
    double[] gaps =
        IntStream.range(1, count).mapToDouble(i -> onsetSeconds[i] - onsetSeconds[i - 1]).toArray();
    double usualGap = Statistics.median(gaps);
    for (int i = 0; i < gaps.length; i++) {
      if (Math.abs(gaps[i] - usualGap) > ALLOWED_JITTER_SHARE * usualGap) {
        throw new BadInputException(
            Text.format(
                "volume markers %d and %d are %s s apart, not %s s, so one is missing or false, or"
                    + " a second run begins; place the scan with --tr and --first-volume",
                i + 1, i + 2, Text.number(gaps[i]), Text.number(usualGap)));
      }
    }
    return new ScanTiming(
        onsetSeconds[0], (onsetSeconds[count - 1] - onsetSeconds[0]) / (count - 1), count);
  }

  public double onsetSeconds(int volume) {
    return startSeconds + volume * repetitionSeconds;
  }

  public double[] onsetSeconds() {
    return IntStream.range(0, volumes).mapToDouble(this::onsetSeconds).toArray();
  }
}
