package dev.trough.bridge.device;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.time.Duration;

/**
 * What a driver needs of the computer: its clock and its links. A driver that takes them from here
 * also runs against simulated wires in virtual time.
 */
public interface Host {
  /** The clock of {@link System#nanoTime}, or a simulation's. */
  long nanos();

  /** Returns no sooner than this long from now. For handshakes; a poll must not call it. */
  void pause(Duration duration);

  /** The longest that a read waits for data: 100 ms, or nothing in a run that spins. */
  Duration pollWait();

  /**
   * Opens the serial port that {@code uri} names, 8N1, or throws {@link BadInputException}. A box
   * that is both input and output may open it twice.
   */
  Link serial(DeviceUri uri, int baud);

  /** Connects within a few seconds, or throws. */
  Link tcp(String host, int port) throws IOException;

  /** Listens on this address of the computer and on no other, or throws. */
  default DatagramLink udp(String address, int port) throws IOException {
    throw new IOException("this host has no UDP");
  }
}
