package dev.trough.workstation.monitor.web;

import dev.trough.formats.internal.text.StrictJson;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;

/** A complete HTTP response. It is built before any of it is sent, so no lock waits on a socket. */
record Reply(int status, String contentType, byte[] body) {
  static final String JSON = "application/json";

  static Reply ok(String contentType, byte[] body) {
    return new Reply(HttpURLConnection.HTTP_OK, contentType, body);
  }

  static Reply json(Object value) {
    return ok(JSON, StrictJson.compact(value));
  }

  static Reply error(int status, Exception cause) {
    byte[] reason = String.valueOf(cause.getMessage()).getBytes(StandardCharsets.UTF_8);
    return new Reply(status, "text/plain; charset=utf-8", reason);
  }
}
