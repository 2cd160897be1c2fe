package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Made-up traffic that takes a framer and a decoder down every path, on a clock of its own. */
final class PacketRehearsal {
  private static final int CLEAN_PACKETS = 40;
  private static final int BACKLOG_PACKETS = 230;
  private static final int AUX_BYTES = 6;
  private static final int MARKER_EVERY = 16;

  private final PacketFormat format;
  private final Supplier<PacketDecoder> decoders;
  private final SplittableRandom random = new SplittableRandom(1);
  private final byte[] packet;
  private final long periodNanos;
  private PacketFramer framer;
  private int rounds;
  private int counter;
  private long nowNanos = System.nanoTime();

  PacketRehearsal(PacketFormat format, Supplier<PacketDecoder> decoders) {
    this.format = format;
    this.decoders = decoders;
    framer = new PacketFramer(format, decoders.get());
    int auxBytes = Math.clamp(AUX_BYTES, format.minAuxBytes(), format.maxAuxBytes());
    packet = new byte[format.auxOffset() + auxBytes + 1];
    periodNanos = Math.round(TimeUnit.SECONDS.toNanos(1) / format.packetsPerSecond());
  }

  void play(SampleSink sink) {
    rounds++;
    if (Integer.bitCount(rounds) == 1) {
      framer = new PacketFramer(format, decoders.get()); // The real one starts out of lock too.
    }
    send(packet.length / 2, periodNanos, sink);
    sendClean(sink);
    skip(1 + random.nextInt(3));
    sendClean(sink);
    send(1 + random.nextInt(packet.length - 1), periodNanos, sink);
    sendClean(sink);
    counter += CLEAN_PACKETS;
    send(packet.length, periodNanos, sink);
    counter -= CLEAN_PACKETS;
    sendClean(sink);
    skip(PacketFormat.COUNTER_LAP + random.nextInt(2));
    sendClean(sink);
    nowNanos += BACKLOG_PACKETS * periodNanos;
    framer.accept(packet, 0, nowNanos, sink);
    for (int late = 0; late < BACKLOG_PACKETS; late++) {
      send(packet.length, 0, sink);
    }
    counter--;
    sendClean(sink);
    counter = 0;
    sendClean(sink);
  }

  private void skip(int packets) {
    counter += packets;
    nowNanos += packets * periodNanos;
  }

  private void sendClean(SampleSink sink) {
    for (int sent = 0; sent < CLEAN_PACKETS; sent++) {
      send(packet.length, periodNanos, sink);
    }
  }

  private void send(int length, long afterNanos, SampleSink sink) {
    Arrays.fill(packet, (byte) 0);
    packet[0] = PacketFormat.HEADER;
    packet[PacketFormat.COUNTER_OFFSET] = (byte) counter;
    for (int channel = 0; channel < format.channels(); channel++) {
      PacketFormat.putCount(packet, channel, random.nextInt(-2000, 2000));
    }
    if (counter % MARKER_EVERY == 0) {
      Arrays.fill(packet, format.auxOffset(), packet.length - 1, (byte) 1);
    }
    int footerKind = counter / (2 * MARKER_EVERY) % 2;
    packet[packet.length - 1] =
        (byte) Math.min(PacketFormat.FIRST_FOOTER + footerKind, format.lastFooter());
    counter++;
    nowNanos += afterNanos;
    framer.accept(packet, length, nowNanos, sink);
  }
}
