package dev.trough.workstation.monitor.web;

import java.net.HttpURLConnection;

/** A request that is answered with an error status and one line of text. */
final class Refusal extends RuntimeException {
  static final int BAD_REQUEST = HttpURLConnection.HTTP_BAD_REQUEST;
  static final int FORBIDDEN = HttpURLConnection.HTTP_FORBIDDEN;
  static final int NOT_FOUND = HttpURLConnection.HTTP_NOT_FOUND;
  static final int WRONG_METHOD = HttpURLConnection.HTTP_BAD_METHOD;
  static final int CONFLICT = HttpURLConnection.HTTP_CONFLICT;
  static final int GONE = HttpURLConnection.HTTP_GONE;
  static final int WRONG_TYPE = HttpURLConnection.HTTP_UNSUPPORTED_TYPE;
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String reason) {
    super(reason);
    this.status = status;
  }

  int status() {
    return status;
  }
}
