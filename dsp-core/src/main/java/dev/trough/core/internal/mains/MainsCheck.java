package dev.trough.core.internal.mains;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Windows;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Says whether mains is strong: on a quarter of the channels, at least 5 µV and more power than the
 * whole gamma band. It keeps the first seconds of up to 16 channels, spread over the montage.
 */
public final class MainsCheck {
  private static final double[] CANDIDATES_HZ = {50, 60};
  private static final double SECONDS = 4;
  private static final int MAX_CHANNELS = 16;
  private static final double LEAST_MICROVOLTS = 5;
  private static final double SHARE_OF_CHANNELS = 0.25;

  /** One-second windows make each measurement this wide. */
  private static final double BANDWIDTH_HZ = 2;

  private static final double SIDE_LOBE_DB = 100;

  private final double rateHz;
  private final float[][] kept;
  private volatile int frames;

  public MainsCheck(int channels, double rateHz) {
    this.rateHz = rateHz;
    kept = new float[Math.min(channels, MAX_CHANNELS)][(int) (SECONDS * rateHz) + 1];
  }

  /** Keeps a frame, unless full. It allocates nothing, so the sample thread may call it. */
  public void add(Frame microvolts) {
    int count = frames;
    if (!isFull()) {
      for (int index = 0; index < kept.length; index++) {
        kept[index][count] = microvolts.get(index * microvolts.channels() / kept.length);
      }
      frames = count + 1;
    }
  }

  public int capacityFrames() {
    return kept[0].length;
  }

  public boolean isFull() {
    return frames == capacityFrames();
  }

  /** The warning, with the flag to add. Any thread may ask, once a second or more is kept. */
  public Optional<String> warning() {
    double[] window = Windows.kaiser((int) rateHz, SIDE_LOBE_DB);
    int count = frames;
    double strongestHz = 0;
    double strongestMicrovolts = 0;
    for (double mainsHz : CANDIDATES_HZ) {
      double microvolts =
          mainsHz < rateHz / 2 && count > window.length ? amplitude(mainsHz, window, count) : 0;
      if (microvolts > strongestMicrovolts) {
        strongestHz = mainsHz;
        strongestMicrovolts = microvolts;
      }
    }
    if (strongestMicrovolts < LEAST_MICROVOLTS) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "mains at %1$.0f Hz is strong (%2$.0f µV); add --line %1$.0f to remove it",
            strongestHz,
            strongestMicrovolts));
  }

  /** What the worst quarter of channels reach, counting as 0 those with more gamma than mains. */
  private double amplitude(double mainsHz, double[] window, int count) {
    double[] amplitudes = new double[kept.length];
    for (int index = 0; index < kept.length; index++) {
      double line = squaredAmplitude(kept[index], count, mainsHz, window);
      double gamma = 0;
      for (double hz = Band.GAMMA.lowHz(); hz < Band.GAMMA.highHz(); hz += BANDWIDTH_HZ) {
        gamma += squaredAmplitude(kept[index], count, hz, window);
      }
      amplitudes[index] = line > gamma ? Math.sqrt(line) : 0;
    }
    Arrays.sort(amplitudes);
    return amplitudes[kept.length - (int) Math.ceil(SHARE_OF_CHANNELS * kept.length)];
  }

  /** Goertzel's recurrence on first differences, which an offset does not reach. */
  private double squaredAmplitude(float[] signal, int count, double hz, double[] window) {
    double twiceCosine = 2 * Math.cos(2 * Math.PI * hz / rateHz);
    int windows = (count - 1) / window.length;
    double power = 0;
    double area = 0;
    for (int start = 0; start < windows * window.length; start += window.length) {
      double newer = 0;
      double older = 0;
      area = 0;
      for (int i = 0; i < window.length; i++) {
        double step = signal[start + i + 1] - signal[start + i];
        double next = window[i] * step - older + twiceCosine * newer;
        older = newer;
        newer = next;
        area += window[i];
      }
      power += newer * newer + older * older - twiceCosine * newer * older;
    }
    return 4 * power / (windows * area * area * (2 - twiceCosine));
  }
}
