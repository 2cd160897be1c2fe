package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.SampleSink;

/** Turns one board's packets into frames. */
public interface PacketDecoder {
  /**
   * Takes the packet that starts at {@code bytes[packet]}.
   *
   * @param lostBefore the number of packets missing since the previous one
   * @return the number of frames handed to {@code sink}
   */
  int decode(byte[] bytes, int packet, long lostBefore, SampleSink sink);

  /** The board has begun to count from 0 again, with the next packet. */
  default void onRestart() {}
}
