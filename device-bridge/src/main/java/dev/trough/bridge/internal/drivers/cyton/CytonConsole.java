package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Cyton's text commands. Replies are matched loosely, as firmware versions word them anew. */
final class CytonConsole {
  /** In the order of their codes. */
  static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);

  static final int DEFAULT_GAIN = 24;

  private static final String CHANNEL_LETTERS = "12345678QWERTYUI";
  private static final String END = "$$$";
  private static final String FAILURE = "Failure";

  /** The end mark alone proves nothing: a board that was left streaming sends it as data. */
  private static final Pattern BANNER =
      Pattern.compile("(OpenBCI|ADS1299|Failure)[\\p{Print}\\s]*?\\$\\$\\$");

  private static final Pattern LEAD_OFF_SET = Pattern.compile("Success[\\p{Print}]*\\$\\$\\$");
  private static final Pattern FIRMWARE = Pattern.compile("Firmware:\\s*v?(\\d)");
  private static final int FIRMWARE_WITH_TIME_STAMPS = 2;
  private static final int FIRMWARE_WITH_MODES = 3;
  private static final int RESET_ATTEMPTS = 2;
  private static final Duration RESET_TIME = Duration.ofMillis(2500);
  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final int LEAD_OFF_ATTEMPTS = 3;
  private static final Duration STOP_TIME = Duration.ofMillis(50);
  private static final Duration OLD_FIRMWARE_BYTE_TIME = Duration.ofMillis(15);

  private final SerialLink link;
  private final DeviceUri uri;
  private final String banner;
  private final int firmware;

  private CytonConsole(SerialLink link, DeviceUri uri, String banner) {
    this.link = link;
    this.uri = uri;
    this.banner = banner;
    Matcher version = FIRMWARE.matcher(banner);
    firmware = version.find() ? Integer.parseInt(version.group(1)) : 1;
  }

  /** Resets the board, which also stops it if it is streaming. */
  static CytonConsole reset(SerialLink link, DeviceUri uri) {
    for (int attempt = 0; attempt < RESET_ATTEMPTS; attempt++) {
      link.discardInput();
      link.send("v");
      Matcher banner = BANNER.matcher(link.await(BANNER.asPredicate(), RESET_TIME).orElse(""));
      if (banner.find()) {
        if (banner.group().startsWith(FAILURE)) {
          throw uri.problem(
              "the dongle answers but the board does not; switch the board to PC and check its"
                  + " battery");
        }
        return new CytonConsole(link, uri, banner.group());
      }
    }
    throw uri.problem("no Cyton answers; check the port, and set the dongle's switch to GPIO 6");
  }

  boolean sawDaisy() {
    return banner.contains("Daisy");
  }

  void useDaisy(boolean wanted) {
    if (wanted) {
      String reply = ask("C");
      if (!reply.contains("16") && !(reply.isEmpty() && sawDaisy())) {
        throw uri.problem("the board has no Daisy; fit it, or use cyton:" + uri.address());
      }
    } else if (sawDaisy()) {
      ask("c");
    }
  }

  /** A reset leaves the mode and time stamps as the last program set them. */
  void restoreDefaults(BoardMode mode) {
    ask("d");
    if (firmware >= FIRMWARE_WITH_MODES) {
      ask(mode.command());
    } else if (mode != BoardMode.DEFAULT) {
      // Older firmware would take the digit for a command that switches a channel off.
      throw uri.problem("board modes need firmware 3; update the board or leave 'mode' out");
    }
    if (firmware >= FIRMWARE_WITH_TIME_STAMPS) {
      ask(">");
    }
  }

  /** The other fields are the defaults: on, normal input, in the bias, SRB2 closed, SRB1 open. */
  void setGain(int channel, int gain) {
    String command = "x" + CHANNEL_LETTERS.charAt(channel) + "0" + GAINS.indexOf(gain) + "0110X";
    if (firmware == 1) {
      link.sendSlowly(command, OLD_FIRMWARE_BYTE_TIME);
    } else if (!ask(command).contains("Success")) {
      throw uri.problem(
          "the board did not confirm the gain of channel %s; move it nearer to the dongle"
              .formatted(channel + 1));
    }
  }

  /**
   * Switches the test current of the negative input, which the electrode is on. The stream is
   * stopped first, as a board that streams confirms nothing.
   */
  void setTestCurrent(int channel, boolean on) {
    String command = "z" + CHANNEL_LETTERS.charAt(channel) + (on ? "01Z" : "00Z");
    for (int attempt = 0; attempt < LEAD_OFF_ATTEMPTS; attempt++) {
      link.send("s");
      link.pause(STOP_TIME);
      link.discardInput();
      if (firmware == 1
          ? link.sendSlowly(command, OLD_FIRMWARE_BYTE_TIME)
          : link.send(command) && link.await(LEAD_OFF_SET.asPredicate(), REPLY_TIME).isPresent()) {
        return;
      }
    }
    throw uri.problem(
        "the board did not confirm that the test current of channel %s is %s; switch it off and on again"
            .formatted(channel + 1, on ? "on" : "off"));
  }

  /** The reply, or nothing where this firmware gives none. */
  private String ask(String command) {
    link.send(command);
    String reply = link.await(text -> text.contains(END), REPLY_TIME).orElse("");
    if (reply.contains(FAILURE)) {
      throw uri.problem(
          "the board answered '%s' with '%s'; switch it off and on again"
              .formatted(command, reply.replace(END, "").strip()));
    }
    return reply;
  }
}
