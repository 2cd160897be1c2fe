package dev.trough.bridge.stage;

/** The frames that the pipeline takes and gives. */
public enum Signal {
  /** All the channels that enter the pipeline, as in {@link LiveSetup#inputInfo()}. */
  INPUT,
  /** The processed channels after gap guard, reference and mains removal, in µV. */
  CONDITIONED,
  MSS,
  DELTA_PHASE,
  GAMMA_POWER,
  DELTA,
  GAMMA,
  PHASE_CONFIDENCE
}
