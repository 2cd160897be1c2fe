package dev.trough.sim.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The device's end of a connection. Like hardware, it drops what the host does not take. */
public interface Wire extends AutoCloseable {
  /** What follows the scheme in the device's URI. */
  String address();

  /** On a network, the port at the device's end. */
  default int ownPort() {
    return Integer.parseInt(address().substring(address().lastIndexOf(':') + 1));
  }

  /** Whether a host has the other end open. */
  boolean hasHost();

  /** Notices hosts that have come or gone. {@link #send} goes by the last look, to stay quick. */
  default void checkHost() {
    hasHost();
  }

  /** Waits for bytes from the host, and returns their number; 0 if none came in time. */
  int receive(byte[] buffer, int waitMillis);

  /** Sends the remaining bytes of a direct buffer, without ever blocking. */
  void send(ByteBuffer bytes);

  /** Sends a short reply or event, one byte per character. */
  default void send(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    send(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
  }

  /** How many times a host has connected, as of the last look. */
  int connections();

  /** Pulls the cable: the host sees a hang-up, and cannot connect again until {@link #replug}. */
  void unplug();

  void replug();

  @Override
  void close();
}
