package dev.trough.workstation.monitor.web;

import com.sun.net.httpserver.Headers;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. The Host check stops DNS rebinding and the Origin check stops forged
 * commands. Any port passes, so that the monitor works through an SSH tunnel.
 */
final class RequestGuard {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

  private RequestGuard() {}

  static void check(Headers headers) {
    String host = headers.getFirst("Host");
    if (host == null || !LOOPBACK_HOST.matcher(host).matches()) {
      throw new Refusal(Refusal.FORBIDDEN, "the monitor answers only to localhost and 127.0.0.1");
    }
    String origin = headers.getFirst("Origin");
    if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
      throw new Refusal(Refusal.FORBIDDEN, "the monitor answers only to its own page");
    }
  }

  /** A form on another site cannot send this type. */
  static void checkIsJson(Headers headers) {
    String type = headers.getFirst("Content-Type");
    if (type == null || !type.startsWith(Reply.JSON)) {
      throw new Refusal(Refusal.WRONG_TYPE, "send commands as " + Reply.JSON);
    }
  }
}
