package dev.trough.bridge.internal.rda;

import dev.trough.bridge.internal.device.Amplifier;
import dev.trough.bridge.internal.device.ChannelLabels;
import dev.trough.bridge.internal.device.DeviceUri;
import dev.trough.bridge.internal.device.Driver;
import dev.trough.bridge.internal.device.SampleSink;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Brain Products' Remote Data Access: Recorder, RecView and PyCorder, 16 or 32 bit. */
public final class Rda implements Amplifier {
  public static final Driver DRIVER =
      Driver.of("rda://HOST[:PORT]", "Brain Products RDA", "wait", ChannelLabels.SETTING)
          .asAmplifier(Rda::new);

  private static final Pattern ADDRESS =
      Pattern.compile("(?://)?(\\[[^\\]]+]|[^:/\\s]+)(?::(\\d{1,5}))?/?");
  private static final int FLOAT_PORT = 51_244;
  private static final int HIGHEST_PORT = 65_535;
  private static final int USUAL_WAIT_SECONDS = 5;
  private static final int LONGEST_WAIT_SECONDS = 86_400;
  private static final Duration FIRST_DATA_TIME = Duration.ofMillis(500);

  /** Up to here, what piles up between open and start fits the sockets' buffers and is kept. */
  private static final double KEPT_BACKLOG_BYTES = 2e6;

  private static final Duration BACKLOG_SKIP_TIME = Duration.ofMillis(300);

  private final DeviceUri uri;
  private final String host;
  private final int port;
  private final Duration patience;
  private final RdaFramer framer = new RdaFramer(RdaMessage.MAX_BYTES);
  private boolean waits = true;
  private long openedNanos;
  private List<String> units = List.of();
  private @Nullable TcpLink link;
  private @Nullable RdaSetup setup;
  private @Nullable RdaDecoder decoder;
  private @Nullable RdaRehearsal rehearsal;

  private Rda(DeviceUri uri) {
    this.uri = uri;
    Matcher address = ADDRESS.matcher(uri.address());
    if (!address.matches()) {
      throw uri.problem("that is not a host and port; write rda://HOST or rda://HOST:PORT");
    }
    host = address.group(1);
    port = address.group(2) == null ? FLOAT_PORT : Integer.parseInt(address.group(2));
    if (port < 1 || port > HIGHEST_PORT) {
      throw uri.problem("there is no such port; Recorder uses " + FLOAT_PORT);
    }
    patience = Duration.ofSeconds(uri.integer("wait", USUAL_WAIT_SECONDS, 1, LONGEST_WAIT_SECONDS));
  }

  @Override
  public void neverWait() {
    waits = false;
  }

  @Override
  public SignalInfo open() {
    close();
    framer.clear();
    link = connect();
    try {
      setup = awaitStart();
      openedNanos = System.nanoTime();
      decoder = new RdaDecoder(setup);
      rehearsal = null;
      return ChannelLabels.apply(uri, setup.info(sendsSixteenBits(), units));
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  private TcpLink connect() {
    InetSocketAddress server = new InetSocketAddress(host, port);
    if (server.isUnresolved()) {
      throw uri.problem("the host is unknown; check its name");
    }
    try {
      return TcpLink.connect(server);
    } catch (IOException failure) {
      throw uri.problem(
          "cannot connect (%s); start Recorder and enable Remote Data Access in its preferences"
              .formatted(failure.getMessage()));
    }
  }

  private RdaSetup awaitStart() {
    long deadlineNanos = System.nanoTime() + patience.toNanos();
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
    long deadlineNanos = System.nanoTime() + FIRST_DATA_TIME.toNanos();
    for (; awaitMessage(deadlineNanos); framer.next()) {
      if (RdaMessage.isData(framer.type()) || framer.type() == RdaMessage.START) {
        return framer.type() == RdaMessage.DATA_16;
      }
    }
    return false;
  }

  private boolean awaitMessage(long deadlineNanos) {
    while (System.nanoTime() - deadlineNanos < 0) {
      boolean complete = framer.hasMessage();
      long refusedSize = framer.takeRefusedSize();
      if (refusedSize > 0) {
        throw uri.problem(
            "a message of %s bytes is beyond the limit of %s MiB; have the server send shorter blocks"
                .formatted(refusedSize, RdaMessage.MAX_MEBIBYTES));
      }
      if (complete || read(true) < 0) {
        return complete;
      }
    }
    return false;
  }

  @Override
  public void rehearse(SampleSink sink) {
    if (rehearsal == null) {
      rehearsal = new RdaRehearsal(Objects.requireNonNull(setup));
    }
    rehearsal.play(sink);
  }

  /** The server has been sending since we connected. A backlog that it may have cut is skipped. */
  @Override
  public void start() {
    RdaSetup acquisition = Objects.requireNonNull(setup);
    long startNanos = System.nanoTime();
    double waitedSeconds = (startNanos - openedNanos) / (double) TimeUnit.SECONDS.toNanos(1);
    double bytesPerSecond = acquisition.rateHz() * acquisition.resolutions().length * Float.BYTES;
    if (waitedSeconds * bytesPerSecond <= KEPT_BACKLOG_BYTES || read(false) == 0) {
      return;
    }
    while (System.nanoTime() - startNanos < BACKLOG_SKIP_TIME.toNanos() && read(true) >= 0) {
      while (framer.hasMessage() && framer.type() != RdaMessage.START) {
        framer.next();
      }
    }
  }

  @Override
  public int poll(SampleSink sink) {
    if (decoder == null || (!framer.hasMessage() && read(waits) < 0)) {
      return LINK_LOST;
    }
    return decoder.decode(framer, System.nanoTime(), sink);
  }

  private int read(boolean wait) {
    return link == null ? -1 : link.read(framer.space(), wait);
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
