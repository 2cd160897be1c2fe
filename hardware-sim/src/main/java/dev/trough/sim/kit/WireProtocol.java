package dev.trough.sim.kit;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/**
 * The device's side of a protocol of one's own. The kit paces it and injects the faults. Write it
 * from the protocol's description, never from the driver. One thread calls it.
 */
public interface WireProtocol {
  /** The URI for the driver, given {@code //127.0.0.1:PORT} or the name of a serial port. */
  String uri(String address);

  /** A host has connected. What goes to {@code reply} reaches it before any packet. */
  default void onConnect(Consumer<byte[]> reply) {}

  /** Takes the next byte from the host. */
  default void onByte(byte received, Consumer<byte[]> reply) {}

  /** Whether packets go out. The signal begins when this is first true with a host connected. */
  default boolean isStreaming() {
    return true;
  }

  /**
   * Writes one packet, of up to 4 kB and 16 bytes a value.
   *
   * @param firstSample counts from the signal's beginning, lost packets included
   * @param frames each holds every channel, in µV
   */
  void encode(long firstSample, List<float[]> frames, ByteBuffer packet);
}
