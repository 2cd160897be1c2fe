package dev.trough.bridge.internal.link;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * Timers of 1 ms for as long as it is open. Windows otherwise rounds every wait up to 15.6 ms,
 * which would stretch pulses. It does nothing on other systems, and where Windows declines.
 */
public final class FineTimers implements AutoCloseable {
  private static final int MILLIS = 1;
  private static final int POWER_THROTTLING = 4;

  /** Version 1; of the policy "ignore timer resolution"; switched off. */
  private static final int[] ALWAYS_HONOUR_TIMERS = {1, 4, 0};

  /** A function of a system library that returns an integer. */
  interface Calls {
    int call(String library, String function, Object... arguments);
  }

  private final Calls windows;
  private boolean held;

  FineTimers(boolean isWindows, Calls windows) {
    this.windows = windows;
    if (isWindows) {
      try {
        held = windows.call("winmm", "timeBeginPeriod", MILLIS) == 0;
        // Windows 11 drops the request of a process whose window is covered or minimised.
        windows.call(
            "kernel32",
            "SetProcessInformation",
            Pointer.createConstant(-1L),
            POWER_THROTTLING,
            ALWAYS_HONOUR_TIMERS.clone(),
            ALWAYS_HONOUR_TIMERS.length * Integer.BYTES);
      } catch (UnsatisfiedLinkError _) {
        // An edition without these functions keeps its usual timers.
      }
    }
  }

  public static FineTimers open() {
    return new FineTimers(
        Platform.isWindows(),
        (library, function, arguments) ->
            NativeLibrary.getInstance(library).getFunction(function).invokeInt(arguments));
  }

  @Override
  public synchronized void close() {
    if (held) {
      held = false;
      windows.call("winmm", "timeEndPeriod", MILLIS);
    }
  }
}
