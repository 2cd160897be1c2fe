package dev.trough.bridge.internal.drivers.fieldtrip;

import dev.trough.bridge.device.Link;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One request and its reply, in fixed buffers. A server answers in the request's byte order. */
final class BufferExchange {
  static final int MAX_MEBIBYTES = 16;

  private static final int PREFIX_BYTES = 8;
  private static final int COMMAND_OFFSET = 2;
  private static final int SIZE_OFFSET = 4;
  private static final int MOST_ARGUMENTS = 3;
  private static final short VERSION = 1;

  private static final int GET_HEADER = 0x0201;
  private static final int GET_DATA = 0x0202;
  private static final int GET_EVENTS = 0x0203;
  private static final int GET_OK = 0x0204;
  private static final int WAIT = 0x0402;
  private static final int WAIT_OK = 0x0404;

  private final ByteBuffer request =
      ByteBuffer.allocateDirect(PREFIX_BYTES + MOST_ARGUMENTS * Integer.BYTES)
          .order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer reply =
      ByteBuffer.allocateDirect(PREFIX_BYTES + (MAX_MEBIBYTES << 20))
          .order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer payload =
      reply.slice(PREFIX_BYTES, MAX_MEBIBYTES << 20).order(ByteOrder.LITTLE_ENDIAN);

  /** The reply that means success. The one after it means failure. */
  private int ok;

  boolean askForHeader(Link link) {
    begin(GET_HEADER, GET_OK, 0);
    return link.write(request.flip());
  }

  boolean askForData(Link link, long first, long last) {
    return link.write(begin(GET_DATA, GET_OK, 2).putInt((int) first).putInt((int) last).flip());
  }

  boolean askForEvents(Link link, long first, long last) {
    return link.write(begin(GET_EVENTS, GET_OK, 2).putInt((int) first).putInt((int) last).flip());
  }

  /** The reply comes once there is more than so much of either, or when the time is up. */
  boolean askToWait(Link link, long samples, long events, int millis) {
    begin(WAIT, WAIT_OK, MOST_ARGUMENTS).putInt((int) samples).putInt((int) events).putInt(millis);
    return link.write(request.flip());
  }

  private ByteBuffer begin(int command, int success, int arguments) {
    ok = success;
    reply.clear();
    return request
        .clear()
        .putShort(VERSION)
        .putShort((short) command)
        .putInt(arguments * Integer.BYTES);
  }

  /** False once the server is gone. */
  boolean read(Link link) {
    return link.read(reply) >= 0;
  }

  /** Whether what has come cannot be the reply, or is too large. */
  boolean isBroken() {
    if (reply.position() < PREFIX_BYTES) {
      return false;
    }
    return reply.getShort(0) != VERSION
        || (!isOk() && reply.getChar(COMMAND_OFFSET) != ok + 1)
        || payloadBytes() < 0
        || payloadBytes() > payload.capacity();
  }

  boolean hasReply() {
    return reply.position() >= PREFIX_BYTES
        && !isBroken()
        && reply.position() - PREFIX_BYTES >= payloadBytes();
  }

  boolean isOk() {
    return reply.getChar(COMMAND_OFFSET) == ok;
  }

  /** To be read by index, below {@link #payloadBytes}. */
  ByteBuffer payload() {
    return payload;
  }

  int payloadBytes() {
    return reply.getInt(SIZE_OFFSET);
  }
}
