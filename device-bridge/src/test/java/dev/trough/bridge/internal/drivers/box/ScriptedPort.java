package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.plugin.Catalogue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A host in virtual time with one port, whose device answers from a table. */
final class ScriptedPort implements Host, Link {
  private final Map<String, String> replies;
  private final StringBuilder unread = new StringBuilder();
  private long nowNanos;

  final StringBuilder heard = new StringBuilder();

  /** When each byte of {@link #heard} came. */
  final List<Long> heardNanos = new ArrayList<>();

  /** How many more bytes the device takes before it stalls. */
  int room = Integer.MAX_VALUE;

  Runnable duringPause = () -> {};

  ScriptedPort(Map<String, String> replies) {
    this.replies = replies;
  }

  /** An XID device with these answers for product, model and firmware. */
  static ScriptedPort xid(String identity) {
    return new ScriptedPort(
        Map.of(
            "_c1", "_xid0",
            "_d2", identity.substring(0, 1),
            "_d3", identity.substring(1, 2),
            "_d4", identity.substring(2)));
  }

  TriggerOutput output(String uri) {
    return Catalogue.standard().triggerOutput(DeviceUri.parse(uri), this);
  }

  void send(String bytes) {
    unread.append(bytes);
  }

  void forget() {
    heard.setLength(0);
    heardNanos.clear();
  }

  /** The time between the byte at {@code index} and the one before it. */
  Duration quietBefore(int index) {
    return Duration.ofNanos(heardNanos.get(index) - heardNanos.get(index - 1));
  }

  void skip(Duration duration) {
    nowNanos += duration.toNanos();
  }

  @Override
  public long nanos() {
    return nowNanos;
  }

  @Override
  public void pause(Duration duration) {
    skip(duration);
    duringPause.run();
  }

  @Override
  public Duration pollWait() {
    return Duration.ZERO;
  }

  @Override
  public Link serial(DeviceUri uri, int baud) {
    return this;
  }

  @Override
  public Link tcp(String host, int port) throws IOException {
    throw new IOException("no network");
  }

  @Override
  public int read(ByteBuffer space) {
    int count = unread.length();
    space.put(unread.toString().getBytes(StandardCharsets.ISO_8859_1));
    unread.setLength(0);
    return count;
  }

  @Override
  public boolean write(ByteBuffer bytes) {
    for (; bytes.hasRemaining() && room > 0; room--) {
      String all = heard.append((char) Byte.toUnsignedInt(bytes.get())).toString();
      heardNanos.add(nowNanos);
      replies.keySet().stream().filter(all::endsWith).map(replies::get).forEach(this::send);
    }
    return !bytes.hasRemaining();
  }

  @Override
  public boolean isConnected() {
    return room > 0;
  }

  @Override
  public void close() {}
}
