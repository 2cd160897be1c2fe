package dev.trough.sim.virtual;

import dev.trough.bridge.internal.process.FrontStage;
import dev.trough.bridge.internal.process.OwnFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.MarkerView;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.util.Optional;
import java.util.function.Consumer;

/** A front stage without a delay, as a feature of a run. */
abstract class ScriptedFront implements OwnFeature, FrontStage {
  SignalInfo rawInfo;
  long samples;

  @Override
  public Optional<FrontStage> frontStage(SignalInfo raw) {
    rawInfo = raw;
    return Optional.of(this);
  }

  @Override
  public void attach(LiveSetup setup) {}

  @Override
  public SignalInfo outputInfo() {
    return rawInfo;
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  @Override
  public void onMarker(MarkerView marker) {}

  @Override
  public void flush(Consumer<Frame> output) {}

  @Override
  public void reset() {
    samples = 0;
  }
}
