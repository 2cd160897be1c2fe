package dev.trough.bridge.internal.drivers.fieldtrip;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A client of the FieldTrip buffer, into which many other systems write. It only reads. */
public final class FieldTrip implements Amplifier {
  public static final Driver DRIVER =
      Driver.of(
              "fieldtrip://HOST[:PORT]",
              "FieldTrip buffer",
              Endpoint.SCALE,
              Endpoint.DELAY,
              Endpoint.WAIT,
              ChannelLabels.SETTING)
          .asAmplifier(FieldTrip::new);

  private static final int USUAL_PORT = 1972;
  private static final Duration RETRY = Duration.ofMillis(50);

  private final DeviceUri uri;
  private final Host host;
  private final Endpoint endpoint;
  private final BufferExchange exchange = new BufferExchange();

  private @Nullable Link link;
  private @Nullable BufferFollower follower;
  private List<String> warnings = List.of();

  private FieldTrip(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    endpoint = new Endpoint(uri, host, USUAL_PORT);
  }

  @Override
  public SignalInfo open() {
    close();
    link = endpoint.connect("start the buffer, or the acquisition program that holds it");
    try {
      awaitHeader(link);
      BufferHeader header = new BufferHeader(exchange.payload(), exchange.payloadBytes(), uri);
      SignalInfo info = ChannelLabels.apply(uri, header.info());
      warnings =
          header.hasResolutions() || endpoint.statedScale().isPresent()
              ? List.of()
              : List.of(
                  "the buffer states no unit, so its values are taken for µV; give ?scale=1 if so,"
                      + " or the µV in one, such as 1e6 for volts");
      follower =
          new BufferFollower(link, exchange, header, header.scales(info, endpoint.statedScale()));
      return info;
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  private void awaitHeader(Link server) {
    long deadlineNanos = host.nanos() + endpoint.patience().toNanos();
    while (true) {
      boolean isUp = exchange.askForHeader(server);
      while (isUp && !exchange.hasReply() && !exchange.isBroken()) {
        isUp = exchange.read(server) && host.nanos() - deadlineNanos < RETRY.toNanos() * 10;
      }
      if (!exchange.hasReply()) {
        throw uri.problem(
            "no reply of a FieldTrip buffer, of up to %s MiB, came; check the port"
                .formatted(BufferExchange.MAX_MEBIBYTES));
      }
      if (exchange.isOk()) {
        return;
      }
      if (host.nanos() - deadlineNanos >= 0) {
        throw uri.problem("the buffer is empty; start the acquisition, or add ?wait=SECONDS");
      }
      host.pause(RETRY);
    }
  }

  @Override
  public Duration filterDelay() {
    return endpoint.filterDelay(0);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** The first poll asks for all that came after the header. */
  @Override
  public void start() {}

  @Override
  public int poll(SampleSink sink) {
    return follower == null ? LINK_LOST : follower.poll(sink);
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
      follower = null;
    }
  }
}
