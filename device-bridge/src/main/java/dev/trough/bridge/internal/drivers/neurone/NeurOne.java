package dev.trough.bridge.internal.drivers.neurone;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.CrystalClocked;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Bittium NeurOne's Digital Out, which sends UDP datagrams to an address of this computer. */
public final class NeurOne implements CrystalClocked {
  public static final Driver DRIVER =
      Driver.of(
              "neurone://ADDRESS[:PORT]",
              "Bittium NeurOne, sending to this address",
              "from",
              "join",
              Endpoint.RATE,
              Endpoint.SCALE,
              Endpoint.DELAY,
              Endpoint.WAIT,
              ChannelLabels.SETTING)
          .asAmplifier(NeurOne::new);

  static final String STRANGER =
      "datagrams from another sender are ignored; if that is the amplifier, name it with"
          + " ?from=ADDRESS";

  private static final int USUAL_PORT = 50_000;
  private static final int USUAL_JOIN_PORT = 5050;
  private static final byte JOIN = (byte) 0x80;

  /** The amplifier sometimes ignores a request, so it is asked several times. */
  private static final long JOIN_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static final long START_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int MOST_QUEUED_DATAGRAMS = 100_000;
  private static final int MOST_DATAGRAMS_PER_POLL = 1000;
  private static final int BATCH_BYTES = 1 << 20;

  private final DeviceUri uri;
  private final Host host;
  private final Endpoint endpoint;
  private final int joinPort;
  private final FirstSender sender;
  private final ByteBuffer datagram = ByteBuffer.allocateDirect(DatagramLink.MAX_BYTES);

  /** The datagrams of one poll, each after its length. */
  private final ByteBuffer batch =
      ByteBuffer.allocateDirect(BATCH_BYTES + Integer.BYTES + DatagramLink.MAX_BYTES);

  private final EarlyDatagrams early = new EarlyDatagrams();

  private @Nullable DatagramLink link;
  private @Nullable NeurOneSetup setup;
  private @Nullable NeurOneDecoder decoder;

  /** The setup that was last started, which a reopened link keeps if nothing contradicts it. */
  private @Nullable NeurOneSetup running;

  private boolean isContradicted;

  private NeurOne(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    endpoint = new Endpoint(uri, host, USUAL_PORT);
    joinPort = uri.integer("join", USUAL_JOIN_PORT, 0, Endpoint.HIGHEST_PORT);
    try {
      sender = new FirstSender(uri.text("from").map(InetAddress::ofLiteral).orElse(null));
    } catch (IllegalArgumentException notAnAddress) {
      throw uri.badSetting("from", "the amplifier's IP address");
    }
  }

  @Override
  public SignalInfo open() {
    close();
    link =
        endpoint.listen(
            "give an address of this computer, not the amplifier's, and a port that no other"
                + " program has");
    try {
      NeurOneSetup found = awaitSetup(link);
      if (running != null) {
        early.clear(); // The gap reaches up to now.
        isContradicted = !running.agreesWith(found);
        found = isContradicted ? found : running;
      }
      SignalInfo info = ChannelLabels.apply(uri, found.info());
      setup = found;
      decoder = new NeurOneDecoder(found);
      return info;
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  private NeurOneSetup awaitSetup(DatagramLink port) {
    InetSocketAddress amplifier = awaitSender(port);
    if (NeurOneFrames.isStart(datagram)) {
      return NeurOneSetup.ofStart(datagram, uri, endpoint);
    }
    early.add(datagram);
    join(port, amplifier);
    if (running != null
        && !isContradicted
        && running.channelCount() == NeurOneFrames.channels(datagram)) {
      return running; // The decoder checks the answer, so no samples need be lost waiting for it.
    }
    long beginNanos = host.nanos();
    long joinedNanos = beginNanos;
    while (host.nanos() - beginNanos < START_PATIENCE_NANOS && early.hasRoom()) {
      if (host.nanos() - joinedNanos >= JOIN_NANOS) {
        joinedNanos = host.nanos();
        join(port, amplifier);
      }
      InetSocketAddress from = receive(port);
      if (from != null && isOwn(from)) {
        if (NeurOneFrames.isStart(datagram)) {
          return NeurOneSetup.ofStart(datagram, uri, endpoint);
        }
        early.add(datagram);
      }
    }
    return NeurOneSetup.ofSamples(early.samplesFrames(), uri, endpoint);
  }

  /** Leaves its first start or samples frame in {@link #datagram}. */
  private InetSocketAddress awaitSender(DatagramLink port) {
    long patienceNanos = running == null ? endpoint.patience().toNanos() : START_PATIENCE_NANOS;
    boolean heardOthers = false;
    for (long beginNanos = host.nanos(); host.nanos() - beginNanos < patienceNanos; ) {
      InetSocketAddress from = receive(port);
      if (from != null
          && (NeurOneFrames.isStart(datagram) || NeurOneFrames.isSamples(datagram))
          && sender.adopt(from)) {
        return from;
      }
      heardOthers |= from != null;
    }
    throw uri.problem(
        heardOthers
            ? "datagrams came, but no samples of this NeurOne; check what sends to that port"
            : "no datagram came; point Digital Out at this address and port, start the"
                + " measurement and check the firewall, or add ?wait=SECONDS");
  }

  private void join(DatagramLink port, InetSocketAddress amplifier) {
    if (joinPort > 0) {
      port.send(
          ByteBuffer.wrap(new byte[] {JOIN, 0, 0, 0}),
          new InetSocketAddress(amplifier.getAddress(), joinPort));
    }
  }

  private @Nullable InetSocketAddress receive(DatagramLink port) {
    InetSocketAddress from = port.receive(datagram.clear());
    datagram.flip();
    return from;
  }

  private @Nullable InetSocketAddress receiveQueued(DatagramLink port) {
    InetSocketAddress from = port.receiveQueued(datagram.clear());
    datagram.flip();
    return from;
  }

  /** The answer to a join may come from the port that was asked. */
  private boolean isOwn(InetSocketAddress from) {
    return (from.getPort() == joinPort && NeurOneFrames.isStart(datagram) && sender.isHostOf(from))
        || sender.admits(from);
  }

  @Override
  public KnownPolarity polarity() {
    return KnownPolarity.NORMAL;
  }

  @Override
  public Duration filterDelay() {
    return endpoint.filterDelay(0);
  }

  @Override
  public List<String> warnings() {
    return setup == null ? List.of() : setup.warnings();
  }

  /** The amplifier sends whether or not anything listens, so much may be waiting by now. */
  @Override
  public void start() {
    if (running == null && link != null) {
      takeQueued(link);
    }
    running = setup;
    isContradicted = false;
  }

  /** An overflow shows only in the datagram after it, so one more is waited for. */
  private void takeQueued(DatagramLink port) {
    boolean hasWaited = false;
    for (int count = 0; early.hasRoom() && count < MOST_QUEUED_DATAGRAMS && !hasWaited; count++) {
      InetSocketAddress from = receiveQueued(port);
      hasWaited = from == null;
      if (hasWaited && count > 0) {
        from = receive(port);
      }
      if (from != null && isOwn(from)) {
        early.addQueued(datagram);
      }
    }
  }

  @Override
  public int poll(SampleSink sink) {
    if (link == null || decoder == null) {
      return LINK_LOST;
    }
    if (early.isEmpty()) {
      return drain(link, decoder, sink);
    }
    int frames = 0;
    while (!early.isEmpty() && !isContradicted) {
      frames += decode(decoder, early.take(), host.nanos(), sink);
    }
    return isContradicted ? LINK_LOST : frames;
  }

  private int decode(NeurOneDecoder stream, ByteBuffer next, long nowNanos, SampleSink sink) {
    int frames = stream.decode(next, nowNanos, sink);
    isContradicted = frames == LINK_LOST;
    return frames;
  }

  /**
   * Takes all that waits, so that slow processing cannot make the system's buffer overflow. It is
   * all received before any is handed on, because the run takes that moment for its arrival.
   */
  private int drain(DatagramLink port, NeurOneDecoder stream, SampleSink sink) {
    batch.clear();
    InetSocketAddress from = receive(port);
    for (int count = 1; from != null; count++) {
      if (isOwn(from)) {
        batch.putInt(datagram.limit()).put(datagram);
      } else {
        sink.onWarning(STRANGER);
      }
      if (count == MOST_DATAGRAMS_PER_POLL || batch.position() > BATCH_BYTES) {
        break;
      }
      from = receiveQueued(port);
    }
    long nowNanos = host.nanos();
    int frames = 0;
    for (int at = 0; at < batch.position() && !isContradicted; ) {
      int length = batch.getInt(at);
      datagram.clear().put(0, batch, at + Integer.BYTES, length).limit(length);
      frames += decode(stream, datagram, nowNanos, sink);
      at += Integer.BYTES + length;
    }
    return isContradicted ? LINK_LOST : frames + stream.giveUpWaiting(nowNanos, sink);
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
      decoder = null;
    }
    early.clear();
  }
}
