package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;

/**
 * Takes one channel while the board's test current flows through its electrode. The impedance is
 * the vendor's: the voltage's amplitude over 6 nA, less the board's series resistor. The vendor
 * takes the whole signal's RMS; the tone alone leaves EEG and mains out of it.
 */
final class LeadOffTone implements SampleSink {
  static final double SECONDS = 3;

  private static final double SETTLING_SECONDS = 0.3;

  /** The vendor gives it only roughly, so the strongest tone near it is taken. */
  private static final double TONE_HZ = 31.25;

  private static final double STEP_HZ = 0.05;
  private static final int STEPS_EACH_WAY = 5;
  private static final double MICROVOLTS_PER_OHM = 6e-3;
  private static final double SERIES_OHMS = 2200;
  private static final double LEAST_SHARE_MEASURED = 0.5;

  private final int channel;
  private final double rateHz;
  private final float railMicrovolts;
  private final float[] microvolts;
  private long next;

  LeadOffTone(SignalInfo info, int channel) {
    this.channel = channel;
    rateHz = info.rateHz();
    railMicrovolts = info.channels().get(channel).railHigh();
    microvolts = new float[(int) (SECONDS * rateHz)];
    Arrays.fill(microvolts, Float.NaN);
    next = -Math.round(SETTLING_SECONDS * rateHz);
  }

  boolean isComplete() {
    return next >= microvolts.length;
  }

  /** NaN if the channel railed, too much was lost, or even the series resistor did not show. */
  double ohms() {
    int usable = 0;
    for (float value : microvolts) {
      if (Math.abs(value) >= railMicrovolts) {
        return Double.NaN;
      }
      usable += Float.isNaN(value) ? 0 : 1;
    }
    double amplitude = 0;
    for (int step = -STEPS_EACH_WAY; step <= STEPS_EACH_WAY; step++) {
      amplitude = Math.max(amplitude, amplitudeMicrovolts(TONE_HZ + step * STEP_HZ));
    }
    double ohms = amplitude / MICROVOLTS_PER_OHM - SERIES_OHMS;
    boolean isSeen = usable > LEAST_SHARE_MEASURED * microvolts.length && ohms > -SERIES_OHMS / 2;
    return isSeen ? Math.max(0, ohms) : Double.NaN;
  }

  /** From the steps between samples, which are free of the electrode's offset. */
  private double amplitudeMicrovolts(double hz) {
    double radians = Math.TAU * hz / rateHz;
    double real = 0;
    double imaginary = 0;
    double weights = 0;
    for (int at = 1; at < microvolts.length; at++) {
      double step = microvolts[at] - microvolts[at - 1];
      if (!Double.isNaN(step)) {
        double weight = Math.sin(Math.PI * at / microvolts.length);
        real += weight * step * Math.cos(radians * at);
        imaginary += weight * step * Math.sin(radians * at);
        weights += weight;
      }
    }
    double packetHz = Cyton.FORMAT.packetsPerSecond();
    double daisyGain = rateHz < packetHz ? Math.cos(Math.PI * hz / packetHz) : 1;
    return Math.hypot(real, imaginary) / weights / Math.sin(radians / 2) / daisyGain;
  }

  @Override
  public void onFrame(float[] values) {
    if (next >= 0 && !isComplete()) {
      microvolts[(int) next] = values[channel];
    }
    next++;
  }

  @Override
  public void onGap(long samples) {
    next += samples;
  }

  @Override
  public void onMarker(MarkerText marker, long samplesAgo) {}

  @Override
  public void onDiscardedBytes(int count) {}

  @Override
  public void onWarning(String causeAndCure) {}
}
