package dev.trough.analysis.coupling;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Evenly spaced frequencies, both ends included. */
public record Steps(double lowHz, double highHz, double stepHz) {
  private static final int MOST_STEPS = 250;
  private static final double ROUNDING = 1e-9;

  public Steps {
    if (!(lowHz > 0 && highHz >= lowHz && stepHz > 0 && (highHz - lowHz) / stepHz < MOST_STEPS)) {
      throw new BadInputException(
          Text.format(
              "%s:%s:%s is not a usable grid; give LOW:HIGH:STEP above 0, rising, with at most %d"
                  + " steps",
              Text.number(lowHz), Text.number(highHz), Text.number(stepHz), MOST_STEPS));
    }
  }

  public DoubleStream values() {
    return IntStream.range(0, count()).mapToDouble(step -> lowHz + step * stepHz);
  }

  /** The last value, which the step may leave short of {@link #highHz}. */
  double lastHz() {
    return lowHz + (count() - 1) * stepHz;
  }

  private int count() {
    return (int) ((highHz - lowHz) / stepHz + ROUNDING) + 1;
  }

  @Override
  public String toString() {
    return Text.number(lowHz) + ":" + Text.number(lastHz()) + ":" + Text.number(stepHz);
  }
}
