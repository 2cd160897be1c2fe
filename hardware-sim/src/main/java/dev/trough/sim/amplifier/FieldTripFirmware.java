package dev.trough.sim.amplifier;

import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A FieldTrip buffer and the program that fills it with float32, for one client at a time. A packet
 * is what that program puts, so one that is lost is never counted.
 */
public final class FieldTripFirmware implements Firmware {
  private static final int MOST_KEPT_BYTES = 8 << 20;
  private static final double KEPT_SECONDS = 60;
  private static final int KEPT_EVENTS = 100;
  private static final int MOST_TEXT_BYTES = 500;
  private static final int EVENT_BYTES = 32;
  private static final int PREFIX_BYTES = 8;
  private static final int LONGEST_REQUEST_BYTES = PREFIX_BYTES + 12;
  private static final int FLOAT32 = 9;

  private static final int GET_HEADER = 0x0201;
  private static final int GET_DATA = 0x0202;
  private static final int GET_EVENTS = 0x0203;
  private static final int WAIT = 0x0402;
  private static final int OK = 4;
  private static final int ERROR = 5;

  /** Not 1, so that a client which ignores the resolutions is found out; exact in binary. */
  private static final float MICROVOLTS = 0.5f;

  /** A client that has just had a reply is about to ask again. */
  private static final long BRISK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private record Event(int sample, String type, String value) {}

  private final SignalInfo info;
  private final int blockSamples;
  private final int frameBytes;
  private final int keptSamples;
  private final World world;
  private final Wire wire;
  private final ByteBuffer kept;
  private final Event[] keptEvents = new Event[KEPT_EVENTS];
  private final List<Event> encodedEvents = new ArrayList<>();
  private final ByteBuffer request =
      ByteBuffer.allocate(LONGEST_REQUEST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer reply;

  private int samples;
  private int events;
  private int connections;
  private long requestBytes;
  private boolean hasReader;
  private boolean isWaiting;
  private long waitEndNanos;
  private long repliedNanos;

  /** Listens on {@code port}, or on a free one if that is 0. */
  public FieldTripFirmware(World world, SignalInfo info, int blockSamples, int port) {
    this.world = world;
    this.info = info;
    frameBytes = info.channelCount() * Float.BYTES;
    keptSamples = Math.min(MOST_KEPT_BYTES / frameBytes, (int) (KEPT_SECONDS * info.rateHz()));
    this.blockSamples = Ranges.within("--block", blockSamples, 1, keptSamples / 2);
    kept = ByteBuffer.allocate(keptSamples * frameBytes);
    int textBytes = (KEPT_EVENTS + info.channelCount()) * (EVENT_BYTES + 2 * MOST_TEXT_BYTES);
    reply = ByteBuffer.allocateDirect(kept.capacity() + textBytes).order(ByteOrder.LITTLE_ENDIAN);
    repliedNanos = world.nanos() - BRISK_NANOS;
    wire = world.tcp(port, new byte[0]);
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return "fieldtrip:" + wire.address();
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  @Override
  public int packetBytes() {
    return 2 * blockSamples * frameBytes;
  }

  @Override
  public Carriage carriage() {
    return Carriage.ON_REQUEST;
  }

  @Override
  public boolean isStreaming() {
    return hasReader && wire.hasHost();
  }

  @Override
  public boolean expectsRequest() {
    return !isWaiting && world.nanos() - repliedNanos < BRISK_NANOS;
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    packet.order(ByteOrder.LITTLE_ENDIAN);
    for (int position = 0; position < block.samples(); position++) {
      for (float microvolts : block.frame(position)) {
        packet.putFloat(microvolts / MICROVOLTS);
      }
    }
    encodedEvents.clear();
    for (int marker = 0; marker < block.markers(); marker++) {
      encodedEvents.add(
          new Event(
              samples + block.markerPosition(marker),
              block.markerType(marker),
              block.markerDescription(marker)));
    }
  }

  @Override
  public void send(ByteBuffer packet) {
    for (int at = 0; at < packet.limit(); at += frameBytes) {
      kept.put(samples++ % keptSamples * frameBytes, packet, at, frameBytes);
    }
    for (int index = 0; index < encodedEvents.size(); index++) {
      keptEvents[events++ % KEPT_EVENTS] = encodedEvents.get(index);
    }
  }

  @Override
  public void serve(byte[] received, int count, long nowNanos) {
    if (connections != wire.connections()) {
      connections = wire.connections();
      requestBytes = 0;
      isWaiting = false;
    }
    for (int index = 0; index < count; index++) {
      if (requestBytes < LONGEST_REQUEST_BYTES) {
        request.put((int) requestBytes, received[index]);
      }
      if (++requestBytes == PREFIX_BYTES + Integer.toUnsignedLong(request.getInt(4))) {
        requestBytes = 0;
        answer(nowNanos);
      }
    }
    boolean hasMore =
        Integer.compareUnsigned(samples, argument(0)) > 0
            || Integer.compareUnsigned(events, argument(1)) > 0;
    if (isWaiting && (hasMore || nowNanos - waitEndNanos >= 0)) {
      isWaiting = false;
      reply.clear().position(PREFIX_BYTES).putInt(samples).putInt(events);
      finish(WAIT, true);
    }
  }

  private int argument(int place) {
    return request.getInt(PREFIX_BYTES + place * Integer.BYTES);
  }

  private void answer(long nowNanos) {
    int command = request.getChar(2);
    reply.clear().position(PREFIX_BYTES);
    switch (command) {
      case GET_HEADER -> {
        hasReader = true;
        putHeader();
        finish(command, true);
      }
      case GET_DATA -> finish(command, putData(argument(0), argument(1)));
      case GET_EVENTS -> finish(command, putEvents(argument(0), argument(1)));
      case WAIT -> {
        isWaiting = true;
        waitEndNanos = nowNanos + TimeUnit.MILLISECONDS.toNanos(argument(2));
      }
      default -> finish(command, false);
    }
  }

  private void finish(int command, boolean isOk) {
    reply.flip().putShort(0, (short) 1).putInt(4, reply.limit() - PREFIX_BYTES);
    wire.send(reply.putShort(2, (short) ((command & 0xFF00) | (isOk ? OK : ERROR))));
    repliedNanos = world.nanos();
  }

  private void putHeader() {
    int channels = info.channelCount();
    reply.putInt(channels).putInt(samples).putInt(events).putFloat((float) info.rateHz());
    List<byte[]> names = info.labels().stream().map(FieldTripFirmware::encoded).toList();
    int namesBytes = names.stream().mapToInt(name -> name.length + 1).sum();
    reply.putInt(FLOAT32).putInt(2 * PREFIX_BYTES + namesBytes + channels * Double.BYTES);
    reply.putInt(1).putInt(namesBytes);
    names.forEach(name -> reply.put(name).put((byte) 0));
    reply.putInt(3).putInt(channels * Double.BYTES);
    names.forEach(_ -> reply.putDouble(MICROVOLTS));
  }

  private static boolean isKept(int first, int last, int count, int keptCount) {
    return first >= Math.max(0, count - keptCount) && first <= last && last < count;
  }

  private boolean putData(int first, int last) {
    if (!isKept(first, last, samples, keptSamples)) {
      return false;
    }
    int count = last - first + 1;
    reply.putInt(info.channelCount()).putInt(count).putInt(FLOAT32).putInt(count * frameBytes);
    for (int sample = first; sample <= last; sample++) {
      reply.put(kept.array(), sample % keptSamples * frameBytes, frameBytes);
    }
    return true;
  }

  private boolean putEvents(int first, int last) {
    if (!isKept(first, last, events, KEPT_EVENTS)) {
      return false;
    }
    for (int index = first; index <= last; index++) {
      Event event = keptEvents[index % KEPT_EVENTS];
      byte[] type = encoded(event.type());
      byte[] value = encoded(event.value());
      reply.putInt(0).putInt(type.length).putInt(0).putInt(value.length);
      reply.putInt(event.sample()).putInt(0).putInt(0).putInt(type.length + value.length);
      reply.put(type).put(value);
    }
    return true;
  }

  private static byte[] encoded(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Arrays.copyOf(bytes, Math.min(bytes.length, MOST_TEXT_BYTES));
  }
}
