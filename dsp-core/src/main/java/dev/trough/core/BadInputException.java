package dev.trough.core;

/** A file, device or setting that cannot be used. The message is one line: cause, then cure. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String causeAndCure) {
    super(causeAndCure);
  }

  public BadInputException(String causeAndCure, Throwable origin) {
    super(causeAndCure, origin);
  }
}
