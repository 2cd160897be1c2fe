package dev.trough.core.internal.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rhythm of 50 µV under noise, whose phase is known. */
class LowDelayBandTest {
  private static final double RATE_HZ = 250;
  private static final double RHYTHM_HZ = 3;
  private static final Band BAND = new Band(2.25, 3.75);

  private final SplittableRandom random = new SplittableRandom(1);
  private final Frame frame = new Frame(1);

  /**
   * A jump that lasts over half a second starts a new baseline, and may end just as that begins.
   */
  @ParameterizedTest
  @ValueSource(doubles = {2_000, 187_500})
  void itIsRightAgainSoonAfterAJumpOfAnyLength(double jumpMicrovolts) {
    for (int length = 120; length < 170; length += 3) {
      LowDelayBand band = LowDelayBand.ahead(RATE_HZ, BAND, 0);
      for (int sample = 0; sample < 4_000; sample++) {
        boolean jumps = sample >= 2_500 && sample < 2_500 + length;
        push(band, radiansAt(sample), jumps ? jumpMicrovolts : 0);
        if (sample > 3_250) {
          assertThat(errorDegrees(band, radiansAt(sample))).as("%d samples", length).isLessThan(30);
        }
      }
    }
  }

  /** 112 ms is the delay of a Net Amps' filter. */
  @ParameterizedTest
  @ValueSource(ints = {0, 400})
  void aLongForecastIsRightOnceItsLessonIsOver(int gapSamples) {
    int ahead = 28;
    int gapStart = 600;
    for (double start = 0; start < Math.TAU; start += 0.3) {
      LowDelayBand band = LowDelayBand.ahead(RATE_HZ, BAND, ahead);
      int ready =
          band.lessonSamples() + band.spoiledSamples() * (gapSamples > 0 ? 2 : 1) + gapSamples;
      for (int sample = 0; sample < ready + 500; sample++) {
        boolean isLost = sample >= gapStart && sample < gapStart + gapSamples;
        if (isLost) {
          band.distrust(0);
          band.push(frame);
        } else {
          push(band, start + radiansAt(sample), 0);
        }
        if (sample >= ready) {
          assertThat(errorDegrees(band, start + radiansAt(sample + ahead))).isLessThan(45);
        }
      }
    }
  }

  private void push(LowDelayBand band, double radians, double offsetMicrovolts) {
    frame.set(0, (float) (offsetMicrovolts + 50 * Math.cos(radians) + random.nextDouble(-5, 5)));
    band.push(frame);
  }

  private static double radiansAt(int sample) {
    return Math.TAU * RHYTHM_HZ * sample / RATE_HZ;
  }

  private static double errorDegrees(LowDelayBand band, double trueRadians) {
    return Math.toDegrees(
        Math.abs(Math.IEEEremainder(band.phaseRadians(0) - trueRadians, Math.TAU)));
  }
}
