package dev.trough.core.internal.mr;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.signal.SignalInfo;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Live MR cleaning: gradient template, decimation, pulse template. The k-th output describes input
 * k × factor. Where the artefact is plainly still there, as in a scan's first volume, the output is
 * NaN, so that millivolts never reach the running statistics downstream.
 */
public final class MrChain implements Stage {
  private static final double LOWEST_INPUT_HZ = 250;
  private static final long MOST_BYTES = 2L << 30;
  private static final double BYTES_PER_GB = 1 << 30;
  private static final double PASS_SHARE_OF_RATE = 0.3;
  private static final double ATTENUATION_DB = 60;
  private static final double BLANK_SECONDS = 0.2;

  private final SignalInfo outputInfo;
  private final GradientCanceller gradient;
  private final CentredDecimator decimator;
  private final @Nullable PulseCanceller pulse;
  private final Frame blank;
  private final int blankSamples;
  private final Consumer<Frame> onDecimated = this::finish;
  private Consumer<Frame> output = frame -> {};
  private Frame latest;
  private int samplesToBlank;
  private long blankedSamples;

  public MrChain(SignalInfo input, MrSettings settings) {
    checkLimits(input, settings);
    int channels = input.channelCount();
    int factor = (int) Math.max(1, Math.round(input.rateHz() / settings.outputHz()));
    outputInfo = new SignalInfo(input.channels(), input.rateHz() / factor);
    gradient = new GradientCanceller(input, settings);
    decimator = new CentredDecimator(channels, factor, antiAliasTaps(input.rateHz(), factor));
    pulse =
        settings.ecgChannel() == MrSettings.NO_ECG
            ? null
            : new PulseCanceller(outputInfo, settings.ecgChannel(), settings.beats());
    blank = new Frame(channels);
    blank.fill(Float.NaN);
    latest = blank;
    blankSamples = (int) (BLANK_SECONDS * input.rateHz());
  }

  private static void checkLimits(SignalInfo input, MrSettings settings) {
    if (input.rateHz() < LOWEST_INPUT_HZ) {
      throw new BadInputException(
          "MR cleaning needs 250 Hz or more, and works best at 5000; raise the amplifier's rate");
    }
    double bytes =
        (double) new Frame(input.channelCount()).memoryBytes()
            * settings.longestPeriod(input.rateHz())
            * settings.volumes();
    if (bytes > MOST_BYTES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the MR template would take %.1f GB, and 2 is the limit; lower --template-volumes or"
                  + " give --mr-tr",
              bytes / BYTES_PER_GB));
    }
  }

  /** Flat to 150 Hz at an output of 500 Hz, and nothing folds below that. Its delay is 9 ms. */
  public static double[] antiAliasTaps(double rateHz, int factor) {
    double passHz = PASS_SHARE_OF_RATE * rateHz / factor;
    return factor == 1
        ? new double[] {1}
        : FirDesign.lowPass(rateHz, passHz, rateHz / factor - passHz, ATTENUATION_DB);
  }

  public SignalInfo outputInfo() {
    return outputInfo;
  }

  /** A volume trigger at this input sample. */
  public void trigger(long sample) {
    gradient.trigger(sample);
  }

  /** Takes a raw frame, NaN where a value was lost, and hands on an output if one is ready. */
  public void push(Frame microvolts, Consumer<Frame> sink) {
    output = sink;
    latest = gradient.push(microvolts);
    if (gradient.isSwamped()) {
      samplesToBlank = blankSamples;
    } else if (samplesToBlank > 0) {
      samplesToBlank--;
    }
    decimator.push(latest, onDecimated);
  }

  /** Hands on the outputs still owed at the end. */
  public void flush(Consumer<Frame> sink) {
    output = sink;
    decimator.flush(latest, onDecimated);
  }

  private void finish(Frame decimated) {
    blankedSamples += samplesToBlank > 0 ? 1 : 0;
    Frame frame = samplesToBlank > 0 ? blank : decimated;
    output.accept(pulse == null ? frame : pulse.push(frame));
  }

  public MrState state() {
    return gradient.state();
  }

  public void describe(MrStatus status) {
    gradient.describe(status);
    status.set(MrStatus.Count.BLANKED_SAMPLES, blankedSamples);
    if (pulse != null) {
      pulse.describe(status);
    }
  }

  @Override
  public int delaySamples() {
    return decimator.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return decimator.warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    return gradient.memoryBytes()
        + decimator.memoryBytes()
        + (pulse == null ? 0 : pulse.memoryBytes());
  }

  @Override
  public void reset() {
    gradient.reset();
    decimator.reset();
    if (pulse != null) {
      pulse.reset();
    }
    samplesToBlank = 0;
    blankedSamples = 0;
  }
}
