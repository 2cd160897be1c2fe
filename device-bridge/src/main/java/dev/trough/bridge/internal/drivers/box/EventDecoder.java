package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.EventSink;

/** Turns a box's bytes into events. */
interface EventDecoder {
  /** Takes the next byte, 0 to 255; returns how many events it sent to {@code sink}. */
  int onByte(int received, long arrivalNanos, EventSink sink);
}
