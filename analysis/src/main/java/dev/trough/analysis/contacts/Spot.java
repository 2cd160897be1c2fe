package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;

/** A bright object in a CT, with its centre in world millimetres and its brightest value. */
public record Spot(Position centre, double cubicMillimetres, double peak, Verdict verdict) {
  /** What a spot was taken for. */
  public enum Verdict {
    CONTACT("a contact"),
    TOO_LARGE("too large"),
    BOLT_OR_LEAD("the bolt or lead of a shaft"),
    ALONE("has no like neighbour"),
    FAINT("barely above the threshold");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  public boolean isContact() {
    return verdict == Verdict.CONTACT;
  }

  /** Two pieces as one object. */
  Spot plus(Spot other) {
    Mass both =
        new Mass(centre, cubicMillimetres).plus(new Mass(other.centre, other.cubicMillimetres));
    return new Spot(both.place(), both.weight(), Math.max(peak, other.peak), verdict);
  }

  Spot judged(Verdict newVerdict) {
    return new Spot(centre, cubicMillimetres, peak, newVerdict);
  }
}
