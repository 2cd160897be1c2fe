package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.internal.link.NativeBindings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import org.agrona.concurrent.UnsafeBuffer;

/** Publishes a float32 signal, such as the MSS. One thread pushes and closes it. */
public final class LslOutlet implements AutoCloseable {
  private final int channels;
  private final UnsafeBuffer values;
  private long outlet;

  public LslOutlet(String name, String type, SignalInfo info) {
    channels = info.channelCount();
    values = NativeBindings.memory(channels * Float.BYTES);
    outlet =
        Outlet.open(name, type, channels, info.rateHz(), element -> describe(element, info, type));
  }

  /** Sends one frame, stamped with a time of {@link System#nanoTime}. It allocates nothing. */
  public void push(float[] frame, long hostNanos) {
    for (int channel = 0; channel < channels; channel++) {
      values.putFloat(channel * Float.BYTES, frame[channel]);
    }
    if (outlet != 0) {
      Lsl.pushSampleFt(outlet, values.addressOffset(), Lsl.toLslSeconds(hostNanos));
    }
  }

  @Override
  public void close() {
    Outlet.close(outlet);
    outlet = 0;
  }

  private static void describe(long description, SignalInfo info, String type) {
    long list = Lsl.appendChild(description, "channels");
    for (Channel channel : info.channels()) {
      long element = Lsl.appendChild(list, "channel");
      boolean isVoltage = channel.unit().equals(Channel.MICROVOLTS);
      Lsl.appendChildValue(element, "label", channel.label());
      Lsl.appendChildValue(element, "unit", isVoltage ? "microvolts" : channel.unit());
      Lsl.appendChildValue(element, "type", isVoltage ? channel.type().name() : type);
    }
  }
}
