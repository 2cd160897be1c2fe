package dev.trough.sim.amplifier;

import java.util.Arrays;
import java.util.List;

/** The state of a Cyton, which its commands write and its packets show. */
final class CytonSettings {
  static final int INPUTS_PER_BOARD = 8;
  static final int DEFAULT_MODE = 0;
  static final int DIGITAL_MODE = 3;
  static final int MARKER_MODE = 4;
  static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);
  static final int NORMAL_INPUT = 0;
  static final int SHORTED_INPUT = 1;
  static final int TEST_INPUT = 5;

  private static final double REFERENCE_MICROVOLTS = 4.5e6;

  /** The converter's test signal is its reference over 2400, switching about every 512 ms. */
  private static final float TEST_MICROVOLTS = 1875;

  private static final int SLOW_TEST_MILLIS = 512;

  private static final double LEAD_OFF_HZ = 31.25;
  private static final double LEAD_OFF_NANOAMPS = 6;
  private static final double SERIES_KILOHMS = 2.2;
  private static final double USUAL_KILOHMS = 10;

  final boolean daisyFitted;
  final int[] gains = new int[2 * INPUTS_PER_BOARD];
  final int[] inputs = new int[2 * INPUTS_PER_BOARD];
  final boolean[] off = new boolean[2 * INPUTS_PER_BOARD];
  final boolean[] drivesReference = new boolean[2 * INPUTS_PER_BOARD];
  final boolean[] drivesElectrode = new boolean[2 * INPUTS_PER_BOARD];

  /** Of the electrodes; the list repeats. */
  volatile List<Double> kilohms = List.of(USUAL_KILOHMS);

  boolean daisyInUse;
  boolean streaming;
  boolean timeStamps;
  boolean stampsJustBegan;
  int mode = DEFAULT_MODE;
  int packets;
  int hostMarker;
  int testAmplitude = 1;

  /** 1 is slow, 2 fast and 0 constant. */
  int testSpeed = 1;

  CytonSettings(boolean daisyFitted) {
    this.daisyFitted = daisyFitted;
    daisyInUse = daisyFitted;
    restoreDefaults();
  }

  void restoreDefaults() {
    Arrays.fill(gains, GAINS.getLast());
    Arrays.fill(inputs, NORMAL_INPUT);
    Arrays.fill(off, false);
    Arrays.fill(drivesReference, false);
    Arrays.fill(drivesElectrode, false);
    restartConverter();
  }

  void restartConverter() {
    packets = 0;
  }

  /**
   * The reference is on every positive input (SRB2) and the electrodes on the negative ones. The
   * test signal is switched in behind that wiring, so it keeps its sign.
   */
  int convert(int channel, float electrodeMicrovolts, int millis) {
    float microvolts =
        switch (inputs[channel]) {
          case NORMAL_INPUT -> leadOffMicrovolts(channel, millis) - electrodeMicrovolts;
          case TEST_INPUT -> testMicrovolts(millis);
          default -> 0;
        };
    return off[channel] ? 0 : Converter24.counts(microvolts, REFERENCE_MICROVOLTS / gains[channel]);
  }

  /** The test current's voltage, as the sine that the vendor's formula takes it for. */
  private float leadOffMicrovolts(int channel, int millis) {
    double loadKilohms =
        (drivesReference[channel] ? SERIES_KILOHMS + USUAL_KILOHMS : 0)
            + (drivesElectrode[channel]
                ? SERIES_KILOHMS + kilohms.get(channel % kilohms.size())
                : 0);
    return (float)
        (LEAD_OFF_NANOAMPS * loadKilohms * Math.sin(Math.TAU * LEAD_OFF_HZ * millis / 1e3));
  }

  private float testMicrovolts(int millis) {
    boolean high = millis * testSpeed / SLOW_TEST_MILLIS % 2 == 0;
    return testAmplitude * (high ? TEST_MICROVOLTS : -TEST_MICROVOLTS);
  }
}
