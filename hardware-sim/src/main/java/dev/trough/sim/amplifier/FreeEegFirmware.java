package dev.trough.sim.amplifier;

import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.math.BigDecimal;
import java.nio.ByteBuffer;

/** A FreeEEG32 or FreeEEG128, which streams from the moment that its port is opened. */
public final class FreeEegFirmware implements Firmware {
  private static final int BAUD = 921_600;
  private static final double FULL_SCALE_MICROVOLTS = 2.5e6 / 8;
  private static final byte HEADER = (byte) 0xA0;
  private static final byte FOOTER = (byte) 0xC0;
  private static final byte[] AUX = new byte[6];

  private final Wire wire;
  private final int channels;
  private final String settings;
  private byte counter;

  /** Makes a board of 32 or 128 channels, with firmware that was built for {@code rateHz}. */
  public FreeEegFirmware(World world, int channels, double rateHz) {
    wire = world.serial(BAUD, false);
    this.channels = channels;
    settings =
        rateHz == usualRateHz(channels)
            ? ""
            : "?rate=" + BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString();
  }

  public static double usualRateHz(int channels) {
    return channels == 32 ? 512 : 256;
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return "freeeeg" + channels + ":" + wire.address() + settings;
  }

  @Override
  public int packetBytes() {
    return 3 + 3 * channels + AUX.length;
  }

  @Override
  public boolean isStreaming() {
    return wire.hasHost();
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    packet.put(HEADER).put(counter++);
    for (float microvolts : block.frame(0)) {
      Converter24.put(packet, Converter24.counts(microvolts, FULL_SCALE_MICROVOLTS));
    }
    packet.put(AUX).put(FOOTER);
  }
}
