package dev.trough.analysis.report;

/** A drawing for a report. In every plot, NaN is a missing value and is left blank. */
public interface Plot {
  /** The width at which two plots stand side by side. */
  int HALF_WIDTH = 490;

  int FULL_WIDTH = 1000;

  String title();

  /** A complete SVG element, which also works as a file of its own. */
  String svg();
}
