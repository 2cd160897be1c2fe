package dev.trough.bridge.internal.drivers.freeeeg;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.drivers.packet.PacketAmplifier;
import dev.trough.bridge.internal.drivers.packet.PacketDecoder;
import dev.trough.bridge.internal.drivers.packet.PacketFormat;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.stream.IntStream;

/** FreeEEG32 and FreeEEG128. They stream unasked and take no commands. */
public final class FreeEeg extends PacketAmplifier {
  private static final String[] SETTINGS = {"rate", "gain", "aux", "baud", ChannelLabels.SETTING};

  public static final Driver DRIVER_32 =
      Driver.of("freeeeg32:PORT", "FreeEEG32", SETTINGS)
          .onSerialPort()
          .asAmplifier((uri, host) -> new FreeEeg(uri, host, format(uri, 32, 512)));

  public static final Driver DRIVER_128 =
      Driver.of("freeeeg128:PORT", "FreeEEG128", SETTINGS)
          .onSerialPort()
          .asAmplifier((uri, host) -> new FreeEeg(uri, host, format(uri, 128, 256)));

  private static final int BAUD = 921_600;
  private static final double REFERENCE_MICROVOLTS = 2.5e6;
  private static final int USUAL_GAIN = 8;
  private static final int HIGHEST_GAIN = 128;
  private static final int MOST_AUX_BYTES_TRIED = 16;
  private static final int MOST_AUX_BYTES = 256;
  private static final double HIGHEST_RATE_HZ = 32_000;

  private final PacketFormat format;
  private final double microvoltsPerCount;

  private FreeEeg(DeviceUri uri, Host host, PacketFormat format) {
    super(uri, host, BAUD, format);
    this.format = format;
    int gain = uri.integer("gain", USUAL_GAIN, 1, HIGHEST_GAIN);
    microvoltsPerCount = REFERENCE_MICROVOLTS / gain / PacketFormat.FULL_SCALE_COUNTS;
  }

  /** Without the setting {@code aux}, the packet's length is found from the stream. */
  private static PacketFormat format(DeviceUri uri, int channels, double usualRateHz) {
    return new PacketFormat(
        channels,
        uri.integer("aux", 0, 0, MOST_AUX_BYTES),
        uri.integer("aux", MOST_AUX_BYTES_TRIED, 0, MOST_AUX_BYTES),
        PacketFormat.FIRST_FOOTER,
        uri.number("rate", usualRateHz, 1, HIGHEST_RATE_HZ));
  }

  @Override
  protected void handshake() {}

  @Override
  protected SignalInfo info() {
    List<Channel> channels =
        IntStream.range(0, format.channels())
            .mapToObj(index -> PacketFormat.channel(index, microvoltsPerCount))
            .toList();
    return new SignalInfo(channels, format.packetsPerSecond());
  }

  @Override
  protected PacketDecoder newDecoder() {
    float[] frame = new float[format.channels()];
    return (bytes, packet, lostBefore, sink) -> {
      if (lostBefore > 0) {
        sink.onGap(lostBefore);
      }
      for (int channel = 0; channel < frame.length; channel++) {
        frame[channel] = (float) (PacketFormat.count(bytes, packet, channel) * microvoltsPerCount);
      }
      sink.onFrame(frame);
      return 1;
    };
  }
}
