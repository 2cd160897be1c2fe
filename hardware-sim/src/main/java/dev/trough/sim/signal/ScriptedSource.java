package dev.trough.sim.signal;

import dev.trough.core.signal.SignalInfo;

/** A signal with a marker at regular times, and an end. */
public final class ScriptedSource implements SignalSource {
  private final SignalSource source;
  private final double samplesPerMarker;
  private final double lengthSamples;
  private long sample;
  private long markersSent;

  /** Either time may be infinite. The markers are {@code Stimulus/S 1}, from one period in. */
  public ScriptedSource(SignalSource source, double markerSeconds, double lengthSeconds) {
    this.source = source;
    samplesPerMarker = markerSeconds * source.info().rateHz();
    lengthSamples = Math.rint(lengthSeconds * source.info().rateHz());
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    if (sample >= lengthSamples || !source.next(frame, markers)) {
      return false;
    }
    if (sample >= Math.rint((markersSent + 1) * samplesPerMarker)) {
      markersSent++;
      markers.onMarker("Stimulus", "S  1");
    }
    sample++;
    return true;
  }
}
