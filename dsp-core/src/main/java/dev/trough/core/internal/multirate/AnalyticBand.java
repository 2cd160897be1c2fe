package dev.trough.core.internal.multirate;

import java.util.List;

/** One band of a {@link BandPair}: filtered at its working rate, read at the input rate. */
public final class AnalyticBand {
  private final PolyphaseFir filter;

  /** The FIR's outputs, real and imaginary in turn. */
  private final Planes outputs;

  private final PolyphaseFir toReal;
  private final PolyphaseFir toImaginary;
  private final Window window;
  private final Window.Values real;
  private final Window.Values imaginary;

  /** How many periods later than the other band's its FIR's outputs are needed. */
  private final int idlePeriods;

  private final Tiling tiling;
  private int filteredPeriods;

  AnalyticBand(Tiling tiling, Window window, Planes inputs, BandDesign design, int delaySamples) {
    int period = tiling.periodSamples();
    List<Sum> filterSums = design.filterSums(period);
    List<Sum> realSums = design.interpolationSums(period, delaySamples, false);
    filter = new PolyphaseFir(tiling, inputs, filterSums);
    outputs = new Planes(tiling, filterSums.size(), Sum.history(realSums));
    toReal = new PolyphaseFir(tiling, outputs, realSums);
    toImaginary =
        new PolyphaseFir(tiling, outputs, design.interpolationSums(period, delaySamples, true));
    this.window = window;
    real = window.newValues();
    imaginary = window.newValues();
    idlePeriods = (delaySamples - design.leastDelaySamples(period)) / period - Tiling.SPARE_PERIODS;
    this.tiling = tiling;
  }

  /** The band itself over the window, in µV. */
  public Window.Values real() {
    if (real.renew()) {
      window.evaluate(toReal, real);
    }
    return real;
  }

  /** Its Hilbert transform. */
  public Window.Values imaginary() {
    if (imaginary.renew()) {
      window.evaluate(toImaginary, imaginary);
    }
    return imaginary;
  }

  /** Hears that the inputs of this many periods of the batch are there. */
  void advanceTo(int periods) {
    if (periods >= tiling.nextDue(filteredPeriods, idlePeriods)) {
      filter.run(filteredPeriods, periods - filteredPeriods, outputs);
      filteredPeriods = periods;
    }
  }

  void nextBatch() {
    outputs.nextBatch();
    filteredPeriods = 0;
  }

  long memoryBytes() {
    long taps = filter.memoryBytes() + toReal.memoryBytes() + toImaginary.memoryBytes();
    return taps + outputs.memoryBytes() + real.memoryBytes() + imaginary.memoryBytes();
  }

  void reset() {
    outputs.reset();
    filteredPeriods = 0;
  }
}
