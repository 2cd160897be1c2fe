package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.SampleType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Turns one channel's values into the integers of an EDF or BDF file, and states their range. */
final class Quantiser {
  /** Keeps the extremes off the ends of the range, which readers take for clipping. */
  private static final double MARGIN = 1e-3;

  /** Beyond these, eight characters need an exponent. */
  private static final double LARGEST_PLAIN = 9e6;

  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double MICROVOLTS_PER_VOLT = 1e6;

  private final int digitalMax;
  private final boolean exact;
  private final boolean codesOnly;
  private final boolean inVolts;
  private final String physicalMin;
  private final String physicalMax;
  private final double lowest;
  private final double step;

  Quantiser(ValueSurvey values, SampleType type) {
    digitalMax = (1 << (Byte.SIZE * type.bytes() - 1)) - 1;
    double low = values.lowest();
    double high = values.highest();
    double steps = 2.0 * digitalMax + 1;
    boolean fits = low >= digitalMin() && high <= digitalMax;
    exact = values.isWhole() && fits;
    codesOnly = values.isWhole() && !fits && values.channel().type() == ChannelType.TRIGGER;
    inVolts =
        !exact
            && !codesOnly
            && Math.max(-low, high) > LARGEST_PLAIN
            && values.channel().unit().equals(Channel.MICROVOLTS);
    double unit = inVolts ? MICROVOLTS_PER_VOLT : 1;
    if (exact || codesOnly) {
      int first = codesOnly && digitalMax < StatusChannel.CODE_BITS ? 0 : digitalMin();
      physicalMin = Integer.toString(first);
      physicalMax = Long.toString(first + (long) steps);
    } else {
      double margin = MARGIN * (high > low ? high - low : Math.abs(high));
      physicalMin = field((low - margin) / unit, RoundingMode.FLOOR);
      physicalMax = field((high + margin) / unit, RoundingMode.CEILING);
    }
    lowest = Double.parseDouble(physicalMin) * unit;
    step = (Double.parseDouble(physicalMax) * unit - lowest) / steps;
  }

  int digital(float value) {
    double physical = codesOnly ? (int) value & StatusChannel.CODE_BITS : (double) value;
    double stepsUp = Math.min((physical - lowest) / step, Integer.MAX_VALUE);
    return Math.clamp(Math.round(stepsUp + digitalMin()), digitalMin(), digitalMax);
  }

  int digitalMin() {
    return -digitalMax - 1;
  }

  int digitalMax() {
    return digitalMax;
  }

  String physicalMin() {
    return physicalMin;
  }

  String physicalMax() {
    return physicalMax;
  }

  /** Whether the range is stated in volts, because µV would need too many digits. */
  boolean isInVolts() {
    return inVolts;
  }

  /** Whether a trigger channel loses all but its low 16 bits. */
  boolean keepsCodesOnly() {
    return codesOnly;
  }

  double largestError() {
    return exact || codesOnly ? 0 : step / 2;
  }

  /** As many digits as fit, rounded away from the values. */
  private static String field(double value, RoundingMode outwards) {
    boolean plain = Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) <= LARGEST_PLAIN;
    for (int digits = EdfHeader.NUMBER_BYTES; ; digits--) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(digits, outwards));
      String text =
          plain
              ? rounded.stripTrailingZeros().toPlainString()
              : String.format(Locale.ROOT, "%." + (digits - 1) + "E", rounded);
      if (text.length() <= EdfHeader.NUMBER_BYTES || digits == 1) {
        return text;
      }
    }
  }
}
