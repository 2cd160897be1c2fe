package dev.trough.bridge.internal.drivers.rda;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.CrystalClocked;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brain Products' Remote Data Access: Recorder, RecView and PyCorder, 16 or 32 bit. */
public final class Rda implements CrystalClocked {
  public static final Driver DRIVER =
      Driver.of("rda://HOST[:PORT]", "Brain Products RDA", Endpoint.WAIT, ChannelLabels.SETTING)
          .asAmplifier(Rda::new);

  private static final int FLOAT_PORT = 51_244;
  private static final Duration FIRST_DATA_TIME = Duration.ofMillis(500);

  private final DeviceUri uri;
  private final Host host;
  private final Endpoint endpoint;
  private final RdaFramer framer = new RdaFramer(RdaMessage.MAX_BYTES);

  private List<String> units = List.of();
  private @Nullable Link link;

  private @Nullable RdaDecoder decoder;

  private Rda(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    endpoint = new Endpoint(uri, host, FLOAT_PORT);
  }

  @Override
  public SignalInfo open() {
    close();
    framer.clear();
    link = endpoint.connect("start Recorder and enable Remote Data Access in its preferences");
    try {
      RdaSetup setup = awaitStart();

      decoder = new RdaDecoder(setup);

      return ChannelLabels.apply(uri, setup.info(sendsSixteenBits(), units));
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  private RdaSetup awaitStart() {
    long deadlineNanos = host.nanos() + endpoint.patience().toNanos();
    boolean spokeRda = false;
    for (; awaitMessage(deadlineNanos); framer.next()) {
      spokeRda = true;
      if (framer.type() == RdaMessage.INFO) {
        units = RdaSetup.units(framer.body());
      } else if (framer.type() == RdaMessage.START) {
        ByteBuffer body = framer.body();
        framer.next();
        try {
          return new RdaSetup(body);
        } catch (BadInputException malformed) {
          throw uri.problem(String.valueOf(malformed.getMessage()));
        }
      }
    }
    throw uri.problem(
        spokeRda
            ? "the server is not acquiring; start monitoring there, or add ?wait=SECONDS"
            : "no RDA message came; check the port, and start monitoring in Recorder");
  }

  /** Looks at the first data message, which stays in the framer. */
  private boolean sendsSixteenBits() {
    long deadlineNanos = host.nanos() + FIRST_DATA_TIME.toNanos();
    for (; awaitMessage(deadlineNanos); framer.next()) {
      if (RdaMessage.isData(framer.type()) || framer.type() == RdaMessage.START) {
        return framer.type() == RdaMessage.DATA_16;
      }
    }
    return false;
  }

  private boolean awaitMessage(long deadlineNanos) {
    while (host.nanos() - deadlineNanos < 0) {
      boolean complete = framer.hasMessage();
      long refusedSize = framer.takeRefusedSize();
      if (refusedSize > 0) {
        throw uri.problem(
            "a message of %s bytes is beyond the limit of %s MiB; have the server send shorter blocks"
                .formatted(refusedSize, RdaMessage.MAX_MEBIBYTES));
      }
      if (complete || read() < 0) {
        return complete;
      }
    }
    return false;
  }

  /** The server has been sending since we connected. */
  @Override
  public void start() {}

  @Override
  public int poll(SampleSink sink) {
    if (decoder == null || (!framer.hasMessage() && read() < 0)) {
      return LINK_LOST;
    }
    return decoder.decode(framer, host.nanos(), sink);
  }

  private int read() {
    return link == null ? -1 : link.read(framer.space());
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
      decoder = null;
    }
  }
}
