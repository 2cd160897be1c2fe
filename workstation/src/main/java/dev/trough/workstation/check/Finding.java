package dev.trough.workstation.check;

import java.util.List;

/** One line of a check. A fault makes the rig unfit, and its text names the cure. */
record Finding(String subject, String text, boolean isFault) {
  static Finding fine(String subject, String text) {
    return new Finding(subject, text, false);
  }

  static Finding fault(String subject, String text) {
    return new Finding(subject, text, true);
  }

  static boolean isFit(List<Finding> findings) {
    return findings.stream().noneMatch(Finding::isFault);
  }
}
