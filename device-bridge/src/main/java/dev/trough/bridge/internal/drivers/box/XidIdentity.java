package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.link.SerialLink;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which XID device is on a port: its product code and its firmware's major version. */
record XidIdentity(char product, char generation) {
  /** What first-generation pads need between the bytes of a command. */
  static final Duration BYTE_TIME = Duration.ofMillis(1);

  private static final List<Integer> BAUDS = List.of(115_200, 19_200, 9600, 57_600, 38_400);
  private static final Pattern GREETING = Pattern.compile("_xid(\\d)");
  private static final Duration REPLY_TIME = Duration.ofMillis(400);
  private static final char STIM_TRACKER = 'S';
  private static final String PADS = "012";

  /** A port's second user cannot ask, since the first may be reading; it looks here. */
  private static final Map<String, XidIdentity> LAST_FOUND = new ConcurrentHashMap<>();

  static SerialLink link(DeviceUri uri, Host host) {
    return new SerialLink(uri, host, BAUDS.getFirst());
  }

  /** Finds the device's baud rate, puts it in XID mode and asks what it is. */
  static synchronized XidIdentity of(SerialLink link, DeviceUri uri) {
    XidIdentity known = LAST_FOUND.get(uri.address());
    if (known != null && link.isShared()) {
      return known;
    }
    if (!greet(link, uri).equals("0")) {
      link.sendSlowly("c10", BYTE_TIME);
    }
    XidIdentity found = new XidIdentity(ask(link, "_d2", STIM_TRACKER), ask(link, "_d4", '2'));
    LAST_FOUND.put(uri.address(), found);
    return found;
  }

  boolean isOldPad() {
    return generation == '1' && PADS.indexOf(product) >= 0;
  }

  boolean hasSelectableInputs() {
    return product == STIM_TRACKER && generation != '1';
  }

  /** Returns the digit of the device's protocol. */
  private static String greet(SerialLink link, DeviceUri uri) {
    boolean baudIsGiven = uri.text("baud").isPresent();
    for (int baud : baudIsGiven ? BAUDS.subList(0, 1) : BAUDS) {
      if (baudIsGiven || link.switchBaud(baud)) {
        link.discardInput();
        link.sendSlowly("_c1", BYTE_TIME);
        Matcher reply = GREETING.matcher(link.await(GREETING.asPredicate(), REPLY_TIME).orElse(""));
        if (reply.find()) {
          return reply.group(1);
        }
      }
    }
    throw uri.problem("no XID device answers; check the port and the device's power");
  }

  /** The answer is one byte; whole events that came with it are of other lengths. */
  private static char ask(SerialLink link, String question, char otherwise) {
    link.sendSlowly(question, BYTE_TIME);
    return link.await(reply -> reply.length() % XidEvents.COMMON_LENGTH_FACTOR == 1, REPLY_TIME)
        .map(
            reply ->
                XidEvents.isStart(reply.charAt(0))
                    ? reply.charAt(reply.length() - 1)
                    : reply.charAt(0))
        .orElse(otherwise);
  }
}
