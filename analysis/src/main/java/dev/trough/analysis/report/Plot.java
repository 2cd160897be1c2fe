package dev.trough.analysis.report;

/** A drawing for a report. In every plot, NaN is a missing value and is left blank. */
public abstract class Plot {
  /** The width at which two plots stand side by side. */
  public static final int HALF_WIDTH = 490;

  public static final int FULL_WIDTH = 1000;

  protected final String title;

  protected Plot(String title) {
    this.title = title;
  }

  public final String title() {
    return title;
  }

  /** A complete SVG element, which also works as a file of its own. */
  public abstract String svg();
}
