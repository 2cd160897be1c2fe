package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import dev.trough.core.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Commands to an XID device, at the pace of Cedrus' libraries.
 *
 * <p>A device that has had only the start of a command takes the next bytes for its rest, which
 * could raise any lines. It forgets the start after 100 ms. So after a failed write nothing is sent
 * until {@link #settle} has kept the line quiet for longer than that.
 */
final class XidLink {
  private static final List<Integer> BAUDS = List.of(115_200, 19_200, 9600, 57_600, 38_400);
  private static final Pattern GREETING = Pattern.compile("_xid(\\d)");
  private static final Duration REPLY_TIME = Duration.ofMillis(400);
  private static final Duration FORGET_TIME = Duration.ofMillis(120);
  private static final Duration BYTE_TIME = Duration.ofMillis(1);
  private static final Duration CHECK_TIME = Duration.ofNanos(250_000);
  private static final long OLD_COMMAND_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long COMMAND_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(3);

  /** A paced command that takes longer, because this process was held up, is given up. */
  private static final long LONGEST_COMMAND_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private static final int ATTEMPTS = 4;

  /** Shared by a port's users, and their lock. The second cannot ask, as the first is reading. */
  private static final class Device {
    XidIdentity identity = XidIdentity.SILENT;
    boolean isIdentified;
    long lastCommandNanos;

    /** At first too, since an earlier user of the port may have been cut short. */
    boolean mayHoldPart = true;
  }

  final SerialLink serial;
  private final DeviceUri uri;
  private Device device = new Device();
  private volatile boolean aborted;

  XidLink(DeviceUri uri, Host host) {
    this.uri = uri;
    serial = new SerialLink(uri, host, BAUDS.getFirst());
  }

  /** On a newly opened port: finds the baud rate, switches to XID mode and asks what is there. */
  XidIdentity identify() {
    Device shared = serial.sharedState(Device.class, Device::new);
    device = shared;
    synchronized (shared) {
      if (!shared.isIdentified) {
        shared.lastCommandNanos = serial.nanos();
        if (!greet().equals("0")) {
          require("c10");
        }
        shared.identity = new XidIdentity(ask("_d2"), ask("_d3"), ask("_d4"));
        shared.isIdentified = true;
      }
      return shared.identity;
    }
  }

  XidIdentity identity() {
    return device.identity;
  }

  /** False from a failed write until {@link #settle}. */
  boolean isReady() {
    return !device.mayHoldPart && serial.isConnected();
  }

  /** Sends a command as soon as the pace allows, and returns how many of its bytes have left. */
  int send(byte[] command) {
    Device shared = device;
    synchronized (shared) {
      if (shared.mayHoldPart) {
        return 0;
      }
      aborted = false;
      awaitTurn();
      int sent = 0;
      int step = !shared.isIdentified || shared.identity.isOldPad() ? 1 : command.length;
      long startNanos = serial.nanos();
      while (sent < command.length
          && !aborted
          && serial.nanos() - startNanos < LONGEST_COMMAND_NANOS
          && serial.write(command, sent, step)) {
        sent += step;
        if (sent < command.length) {
          serial.pause(BYTE_TIME);
        }
      }
      shared.mayHoldPart = sent < command.length;
      shared.lastCommandNanos = serial.nanos();
      return sent;
    }
  }

  /** Returns once the next command could be sent without waiting. */
  void awaitTurn() {
    boolean isSlow = !device.isIdentified || device.identity.isFirstGeneration();
    long gapNanos = isSlow ? OLD_COMMAND_GAP_NANOS : COMMAND_GAP_NANOS;
    while (serial.nanos() - device.lastCommandNanos < gapNanos) {
      serial.pause(CHECK_TIME);
    }
  }

  /** Sends a command that is in no hurry, after any earlier failure has been waited out. */
  boolean insist(byte[] command) {
    for (int attempt = 0; attempt < ATTEMPTS && settle(); attempt++) {
      if (send(command) == command.length) {
        return true;
      }
    }
    return false;
  }

  /** As {@link #insist}, or throws {@link BadInputException}. One byte per character. */
  void require(String command) {
    serial.require(insist(command.getBytes(StandardCharsets.ISO_8859_1)));
  }

  /** For any thread: the rest of the command that is being sent is not. */
  void abort() {
    aborted = true;
    serial.abort();
  }

  /** The quiet only counts while the device is reading. */
  private boolean settle() {
    Device shared = device;
    synchronized (shared) {
      if (shared.mayHoldPart && serial.isConnected()) {
        serial.pause(FORGET_TIME);
        shared.mayHoldPart = false;
      }
      return !shared.mayHoldPart;
    }
  }

  /** Returns the digit of the device's protocol. */
  private String greet() {
    boolean baudIsGiven = uri.text("baud").isPresent();
    for (int baud : baudIsGiven ? BAUDS.subList(0, 1) : BAUDS) {
      if (baudIsGiven || serial.switchBaud(baud)) {
        serial.discardInput();
        require("_c1");
        Matcher reply =
            GREETING.matcher(serial.await(GREETING.asPredicate(), REPLY_TIME).orElse(""));
        if (reply.find()) {
          return reply.group(1);
        }
      }
    }
    throw uri.problem("no XID device answers; check the port and the device's power");
  }

  /** The answer is one byte; whole events that came with it are of other lengths. */
  private char ask(String question) {
    require(question);
    return serial
        .await(reply -> reply.length() % XidEvents.COMMON_LENGTH_FACTOR == 1, REPLY_TIME)
        .map(
            reply ->
                XidEvents.isStart(reply.charAt(0))
                    ? reply.charAt(reply.length() - 1)
                    : reply.charAt(0))
        .orElse(XidIdentity.UNKNOWN);
  }
}
