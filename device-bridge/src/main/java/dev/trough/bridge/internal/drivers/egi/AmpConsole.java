package dev.trough.bridge.internal.drivers.egi;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** AmpServer's command port: one line out, one line back. */
final class AmpConsole {
  private static final int MOST_REPLY_BYTES = 1 << 16;
  private static final int SHOWN_CHARS = 120;
  private static final int HIGHEST_DECIMATED_HZ = 1000;

  /** Switching the power takes seconds. */
  private static final Duration STARTING_PATIENCE = Duration.ofSeconds(30);

  private final DeviceUri uri;
  private final Host host;
  private final Link link;
  private final int amp;
  private final ByteBuffer reply = ByteBuffer.allocate(MOST_REPLY_BYTES);

  AmpConsole(DeviceUri uri, Host host, Link link, int amp) {
    this.uri = uri;
    this.host = host;
    this.link = link;
    this.amp = amp;
  }

  static ByteBuffer line(String command, int amp, long value) {
    return StandardCharsets.US_ASCII.encode(
        "(sendCommand " + command + " " + amp + " 0 " + value + ")\n");
  }

  /** Returns the reply, if it says that the command is complete. */
  String ask(String command, Duration patience) {
    return require(command, exchange(command, 0, patience));
  }

  /** Cycles its power, which ends any recording that Net Station makes. */
  void startAmplifier(double rateHz, boolean isNative) {
    // An amplifier that is off already may refuse these two.
    exchange("cmd_Stop", 0, STARTING_PATIENCE);
    exchange("cmd_SetPower", 0, STARTING_PATIENCE);
    boolean isDecimated = !isNative && rateHz <= HIGHEST_DECIMATED_HZ;
    order(isDecimated ? "cmd_SetDecimatedRate" : "cmd_SetNativeRate", Math.round(rateHz));
    order("cmd_SetPower", 1);
    order("cmd_DefaultAcquisitionState", 0);
    order("cmd_Start", 0);
  }

  private void order(String command, long value) {
    require(command, exchange(command, value, STARTING_PATIENCE));
  }

  private String require(String command, String answer) {
    if (!answer.contains("(status complete)")) {
      String shown = answer.strip().replaceAll("[^ -~]", "?");
      throw uri.problem(
          "the server answered %s with '%s'; check the port, and the amplifier's number (?amp=N)"
              .formatted(command, shown.substring(0, Math.min(shown.length(), SHOWN_CHARS))));
    }
    return answer;
  }

  private String exchange(String command, long value, Duration patience) {
    long deadlineNanos = host.nanos() + patience.toNanos();
    boolean isUp = link.write(line(command, amp, value));
    reply.clear();
    while (isUp && reply.hasRemaining() && host.nanos() - deadlineNanos < 0) {
      isUp = link.read(reply) >= 0;
      String text = new String(reply.array(), 0, reply.position(), StandardCharsets.ISO_8859_1);
      if (text.stripLeading().contains("\n")) {
        return text;
      }
    }
    throw uri.problem(
        "no answer came to %s; check that this is AmpServer's command port".formatted(command));
  }
}
