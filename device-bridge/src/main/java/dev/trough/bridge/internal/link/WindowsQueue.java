package dev.trough.bridge.internal.link;

import com.fazecast.jSerialComm.SerialPort;

/** Sends through jSerialComm, whose write has a time limit on Windows alone. */
record WindowsQueue(SerialPort port) implements SendQueue {
  /** Above the coarsest timer's 15.6 ms, by which a shorter limit could end at once. */
  static final int WRITE_MILLIS = 20;

  @Override
  public boolean isBackedUp() {
    return false;
  }

  /** A write that has run out of time may have left more behind than it admits. */
  @Override
  public int offer(byte[] bytes, int count) {
    int taken = port.writeBytes(bytes, count);
    if (taken <= 0) {
      takeBack();
    }
    return Math.max(0, taken);
  }

  @Override
  public int waitingBytes() {
    return port.bytesAwaitingWrite();
  }

  @Override
  public void takeBack() {
    port.flushIOBuffers();
  }

  @Override
  public void discardInput() {
    port.flushIOBuffers();
  }

  @Override
  public void close() {}
}
