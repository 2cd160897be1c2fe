package dev.trough.core;

/** How the delta phase weighs the gamma power. Both follow a Gaussian centred on the trough. */
public enum Weights {
  /** Twelve equal phase bins, each weighing the mean of the Gaussian at its two edges. */
  STEPS,
  /** The Gaussian itself. */
  SMOOTH
}
