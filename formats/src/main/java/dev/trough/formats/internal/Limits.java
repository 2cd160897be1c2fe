package dev.trough.formats.internal;

import dev.trough.core.BadInputException;

/** Sizes beyond which a header is taken to be damaged. They are checked before memory is taken. */
public final class Limits {
  public static final int MAX_CHANNELS = 4096;
  public static final int MAX_MARKERS = 1_000_000;
  private static final double MIN_RATE_HZ = 1e-4;
  public static final double MAX_RATE_HZ = 1e6;

  /** Three centuries either side of 1970. A date beyond that is none. */
  public static final double MAX_UNIX_SECONDS = 1e10;

  private Limits() {}

  public static int channels(long claimed) {
    if (claimed < 1 || claimed > MAX_CHANNELS) {
      throw damaged("it claims " + claimed + " channels, and 1 to " + MAX_CHANNELS + " are read");
    }
    return (int) claimed;
  }

  public static double rateHz(double claimed) {
    if (!(claimed >= MIN_RATE_HZ && claimed <= MAX_RATE_HZ)) {
      throw damaged("its sample rate is " + claimed + " Hz, and 0.0001 Hz to 1 MHz are read");
    }
    return claimed;
  }

  /** The refusal of a file that contradicts its own format. */
  public static BadInputException damaged(String cause) {
    return new BadInputException(cause + "; the file seems damaged, so copy or export it again");
  }
}
