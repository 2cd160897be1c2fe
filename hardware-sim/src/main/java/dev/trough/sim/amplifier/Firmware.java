package dev.trough.sim.amplifier;

import dev.trough.sim.wire.Wire;
import java.nio.ByteBuffer;

/** What makes one model of amplifier: its wire, its commands and its packets. */
public interface Firmware {
  /** How packets reach the host, which decides what can go wrong with them. */
  enum Carriage {
    /** They can be split and damaged. */
    STREAM,
    /** They can be doubled and reordered. */
    DATAGRAMS,
    /** They are kept until the host asks. */
    ON_REQUEST
  }

  Wire wire();

  default Carriage carriage() {
    return Carriage.STREAM;
  }

  /** The URI that a host connects to. */
  String uri();

  /** The samples in a usual packet. */
  default int packetSamples() {
    return 1;
  }

  /** How long after it happened a signal comes out of the device's filter. */
  default long filterDelayNanos() {
    return 0;
  }

  /** The length of the longest packet. */
  int packetBytes();

  /** How far into a packet the wire can damage it. */
  default int exposedBytes(int packetBytes) {
    return packetBytes;
  }

  /** Takes what the host has sent, which may be nothing, and answers what is due. */
  default void serve(byte[] received, int count, long nowNanos) {}

  /** Whether it sends packets now. */
  boolean isStreaming();

  /** Whether a host needs one packet before it knows the signal's format. */
  default boolean introducesItselfWithData() {
    return false;
  }

  /** Writes one packet. */
  void encode(SampleBlock block, ByteBuffer packet);

  /** Sends a packet, or a part of one, that has not been lost. */
  default void send(ByteBuffer packet) {
    wire().send(packet);
  }

  /** Whether the host is about to ask for something, and should not be kept waiting. */
  default boolean expectsRequest() {
    return false;
  }

  default void close() {
    wire().close();
  }
}
