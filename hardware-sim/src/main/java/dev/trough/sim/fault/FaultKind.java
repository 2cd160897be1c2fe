package dev.trough.sim.fault;

import java.util.Locale;

/** What can go wrong, and what the amount in {@code KIND[:AMOUNT][@SECONDS]} means for it. */
public enum FaultKind {
  /** Packets are lost: this share of them, or with a time, this many at once. */
  DROP(0.01, 0, 1),
  /** Every n-th packet is lost. */
  DROP_EVERY(11, 2, 1e9),
  /** One to three foreign bytes get into this share of packets. */
  STRAY(0.01, 0, 1),
  /** One bit flips in this share of packets. */
  FLIP(0.01, 0, 1),
  /** This share of packets comes in two parts. */
  SPLIT(0.5, 0, 1),
  /** This share of datagrams comes twice. */
  DOUBLE(0.01, 0, 1),
  /** This share of datagrams is overtaken by the next. */
  REORDER(0.01, 0, 1),
  /** Packets come in clumps, so many milliseconds apart. */
  BURST(100, 1, 10_000),
  /** Nothing comes for so many seconds, and then all that was held back. */
  STALL(1.5, 0, 86_400),
  /** For so many seconds packets come at half their pace, and then all that was held back. */
  TRICKLE(4, 0, 86_400),
  /** So many seconds of signal are waiting when the host connects. */
  BACKLOG(5, 0, 86_400),
  /** Nothing comes for so many seconds, and it is lost; the link stays open. */
  SILENCE(2, 0, 86_400),
  /** The cable is out for so many seconds. */
  UNPLUG(2, 0, 86_400),
  /** The device's clock is fast by so many parts per million. */
  DRIFT(100, -100_000, 100_000),
  /** The channel of this number, from 1, sticks at its upper rail. */
  RAIL(1, 1, 4096),
  /** The channel of this number reads zero. */
  FLAT(1, 1, 4096),

  /** The channel of this number is joined to the next, and both read their mean. */
  BRIDGE(1, 1, 4095),
  /** Blocks vary in length. It takes no amount. */
  UNEVEN(1, 1, 1);

  final double usualAmount;
  final double lowestAmount;
  final double highestAmount;

  FaultKind(double usualAmount, double lowestAmount, double highestAmount) {
    this.usualAmount = usualAmount;
    this.lowestAmount = lowestAmount;
    this.highestAmount = highestAmount;
  }

  /** The name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isOutage() {
    return this == STALL || this == TRICKLE || this == SILENCE || this == UNPLUG;
  }
}
