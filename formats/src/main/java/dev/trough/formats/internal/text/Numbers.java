package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers in the headers and cells of text files. */
public final class Numbers {
  private static final int QUOTED_CHARACTERS = 40;
  private static final double LARGEST_WHOLE = 1e15;

  private Numbers() {}

  /** A finite number with a decimal point or a decimal comma; empty for anything else. */
  public static OptionalDouble parse(String text) {
    String number = text.strip().replace(',', '.').replace('\u2212', '-');
    if (number.isEmpty() || !number.chars().allMatch(c -> "0123456789+-.eE".indexOf(c) >= 0)) {
      return OptionalDouble.empty();
    }
    try {
      double value = Double.parseDouble(number);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException notANumber) {
      return OptionalDouble.empty();
    }
  }

  /** As {@link #parse}, but anything else is refused under the name {@code what}. */
  public static double require(String text, String what) {
    return parse(text).orElseThrow(() -> refusal(text, what, "a number"));
  }

  public static long requireWhole(String text, String what) {
    double value = parse(text).orElse(Double.NaN);
    if (value != Math.rint(value) || Math.abs(value) > LARGEST_WHOLE) {
      throw refusal(text, what, "a whole number");
    }
    return (long) value;
  }

  /** The shortest decimal that reads back as {@code value}, without an exponent. */
  public static String plain(double value) {
    return Ranges.plain(value);
  }

  /** Three significant digits, for messages. */
  public static String rough(double value) {
    return plain(Double.parseDouble(String.format(Locale.ROOT, "%.2e", value)));
  }

  /** A piece of a file, shortened and quoted for a message. */
  public static String quote(String text) {
    String piece = text.strip();
    boolean isLong = piece.length() > QUOTED_CHARACTERS;
    return "'" + (isLong ? piece.substring(0, QUOTED_CHARACTERS) + "…" : piece) + "'";
  }

  private static BadInputException refusal(String text, String what, String wanted) {
    return new BadInputException(
        what + " is " + quote(text) + ", not " + wanted + "; correct it or export the file again");
  }
}
