package dev.trough.bridge.internal.drivers.net;

import dev.trough.bridge.device.Amplifier;

/**
 * An amplifier that keeps its stated rate far better than a board's own oscillator does. Samples
 * that come 0.2 % faster are then a backlog, and no drift.
 */
public interface CrystalClocked extends Amplifier {}
