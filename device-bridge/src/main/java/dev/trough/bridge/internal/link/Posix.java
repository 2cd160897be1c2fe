package dev.trough.bridge.internal.link;

import com.sun.jna.Platform;
import java.lang.foreign.Arena;

/** The C library's calls that jSerialComm does not offer. Pointers are plain addresses. */
final class Posix {
  private static final int SIGHUP = 1;

  /** More than any system's {@code struct sigaction}, which is only handed back. */
  private static final int ACTION_BYTES = 512;

  static {
    NativeBindings.bind(Posix.class, Platform.C_LIBRARY_NAME, "");
  }

  private Posix() {}

  /** Runs {@code action}, and undoes whatever it did to the handling of SIGHUP. */
  static void keepingHangUp(Runnable action) {
    try (Arena arena = Arena.ofConfined()) {
      long earlier = arena.allocate(ACTION_BYTES, Long.BYTES).address();
      boolean isSaved = sigaction(SIGHUP, 0, earlier) == 0;
      try {
        action.run();
      } finally {
        if (isSaved) {
          sigaction(SIGHUP, earlier, 0);
        }
      }
    }
  }

  static native int open(String path, int flags);

  static native int close(int descriptor);

  static native long write(int descriptor, long bytes, long count);

  static native int poll(long requests, long count, int timeoutMillis);

  static native int tcflush(int descriptor, int queue);

  private static native int sigaction(int signal, long action, long earlierAction);
}
