package dev.trough.bridge.internal.process;

import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.MarkerView;
import dev.trough.core.Frame;
import dev.trough.core.signal.SignalInfo;
import java.util.function.Consumer;

/**
 * Stands between the amplifier and the pipeline, and may lower the rate. The raw recording is taken
 * ahead of it. The rules of {@link LiveStage} hold, warm-up and reset included.
 *
 * <p>The k-th frame handed on must describe the time of raw sample k × (raw rate ÷ output rate), so
 * a stage with a delay hands on nothing at first.
 */
public interface FrontStage {
  /** The amplifier's channels, in their order, at the rate that the pipeline will see. */
  SignalInfo outputInfo();

  /** How many raw samples pass before the frame that describes one of them is handed on. */
  int delaySamples();

  /** Adds its holds, counters and panel to the run. */
  default void join(LiveSetup setup) {}

  /** A marker counted in raw samples. A sync box's marker can be some milliseconds late. */
  void onMarker(MarkerView marker);

  /** Takes a raw frame, which is all NaN in a gap, and hands on any frames that are now ready. */
  void push(Frame raw, Consumer<Frame> output);

  /** Hands on the frames still held back when the run ends. */
  void flush(Consumer<Frame> output);

  void reset();
}
