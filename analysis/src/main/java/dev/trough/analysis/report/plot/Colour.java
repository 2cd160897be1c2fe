package dev.trough.analysis.report.plot;

/** Okabe and Ito's palette, which stays distinct under colour blindness, in order of use. */
public enum Colour {
  BLUE("#0072b2"),
  VERMILION("#d55e00"),
  GREEN("#009e73"),
  PURPLE("#cc79a7"),
  ORANGE("#e69f00"),
  SKY("#56b4e9"),
  BLACK("#1c2430"),
  GREY("#8a93a0");

  private final String hex;

  Colour(String hex) {
    this.hex = hex;
  }

  String hex() {
    return hex;
  }
}
