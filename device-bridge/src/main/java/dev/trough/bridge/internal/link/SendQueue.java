package dev.trough.bridge.internal.link;

/** The bytes that the system has taken for a serial port and not yet sent. */
interface SendQueue {
  /** The most that one {@link #offer} takes. */
  int MOST_BYTES = 256;

  /** True while the port is there, but held up by its far end. */
  boolean isBackedUp();

  /** Returns, within milliseconds, how many of the first {@code count} bytes were taken. */
  int offer(byte[] bytes, int count);

  /** The number of bytes in the queue; negative once the port is gone. */
  int waitingBytes();

  /** Empties the queue, as far as the port's driver can. */
  void takeBack();

  /** Drops what has arrived and not been read; it may empty this queue too. */
  void discardInput();

  void close();
}
