package dev.trough.bridge.internal.process;

import dev.trough.bridge.stage.MarkerView;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.util.function.Consumer;

/** The front stage of a run that needs none. */
public record PassThrough(SignalInfo outputInfo) implements FrontStage {
  @Override
  public int delaySamples() {
    return 0;
  }

  @Override
  public void onMarker(MarkerView marker) {}

  @Override
  public void push(Frame raw, Consumer<Frame> output) {
    output.accept(raw);
  }

  @Override
  public void flush(Consumer<Frame> output) {}

  @Override
  public void reset() {}
}
