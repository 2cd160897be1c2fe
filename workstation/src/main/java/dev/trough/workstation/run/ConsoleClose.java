package dev.trough.workstation.run;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Holds a closing Windows console back until the run has stopped. Windows ends the process as soon
 * as a handler returns, and the JVM's own returns at once, perhaps in the middle of a pulse.
 */
final class ConsoleClose implements AutoCloseable {
  private static final int CLOSE_EVENT = 2;
  private static final int SHUTDOWN_EVENT = 6;

  /** Windows allows 5 s. */
  private static final long GRACE_MILLIS = 4500;

  /** Windows' {@code HandlerRoutine}; 0 passes the event on to the JVM. */
  public interface Routine extends Callback {
    int onEvent(int event);
  }

  private final Runnable stop;
  private final CountDownLatch stopped = new CountDownLatch(1);

  /** Windows can call it only while it is reachable. */
  private final Routine routine = this::onEvent;

  private ConsoleClose(Runnable stop) {
    this.stop = stop;
  }

  /** On other systems a closing terminal is a signal, and this does nothing. */
  static ConsoleClose watch(Runnable stop) {
    ConsoleClose console = new ConsoleClose(stop);
    console.register(true);
    return console;
  }

  int onEvent(int event) {
    if (event != CLOSE_EVENT && event != SHUTDOWN_EVENT) {
      return 0;
    }

    stop.run();
    try {
      return stopped.await(GRACE_MILLIS, TimeUnit.MILLISECONDS) ? 1 : 0;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return 0;
    }
  }

  @Override
  public void close() {
    stopped.countDown();
    register(false);
  }

  private void register(boolean adds) {
    if (Platform.isWindows()) {
      NativeLibrary.getInstance("kernel32")
          .getFunction("SetConsoleCtrlHandler")
          .invokeInt(new Object[] {routine, adds ? 1 : 0});
    }
  }
}
