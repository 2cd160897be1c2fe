package dev.trough.core;

/** A range of frequencies. */
public record Band(double lowHz, double highHz) {
  public static final Band DELTA = new Band(2, 4);
  public static final Band GAMMA = new Band(25, 45);

  public Band {
    if (!(lowHz >= 0 && highHz > lowHz && Double.isFinite(highHz))) {
      throw new BadInputException(
          lowHz
              + " to "
              + highHz
              + " Hz is not a band; give a low edge of 0 or more, then a higher one");
    }
  }

  public double centreHz() {
    return (lowHz + highHz) / 2;
  }

  public double widthHz() {
    return highHz - lowHz;
  }
}
