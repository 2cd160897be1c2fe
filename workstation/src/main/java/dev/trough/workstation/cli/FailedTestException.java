package dev.trough.workstation.cli;

/** A test of the user's rig was carried out, and the rig did not pass it. */
public final class FailedTestException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailedTestException(String finding) {
    super(finding);
  }
}
