package dev.trough.workstation.devices;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.trough.bridge.internal.link.Pause;
import dev.trough.sim.wire.PseudoTerminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A box on a pseudo-terminal that can stop taking data, in the two ways that one does. */
public final class FarEnd implements AutoCloseable {
  /** What fills the buffers. Unlike a zero, it cannot be taken for a byte of the host's. */
  private static final byte FILLER = (byte) 0xEE;

  private static final int WRITE_ONLY_NEVER_WAITING = 0x901;
  private static final int SUSPEND = 0;
  private static final int RESUME = 1;
  private static final NativeLibrary C = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);

  public enum Stall {
    FULL,
    SUSPENDED
  }

  private final PseudoTerminal terminal = new PseudoTerminal(115_200);
  private final int hostSide = call("open", terminal.path(), WRITE_ONLY_NEVER_WAITING);
  private final List<Integer> heard = new ArrayList<>();

  public String path() {
    return terminal.path();
  }

  public void stall(Stall stall) {
    heard();
    if (stall == Stall.SUSPENDED) {
      call("tcflow", hostSide, SUSPEND);
      return;
    }
    byte[] filler = new byte[1024];
    Arrays.fill(filler, FILLER);
    // The kernel makes room once, a moment later, as it moves bytes up to the reader.
    for (int round = 0; round < 4; round++) {
      while (call("write", hostSide, filler, (long) filler.length) > 0) {
        Thread.onSpinWait();
      }
      Pause.atLeast(Duration.ofMillis(25));
    }
  }

  public void resume() {
    call("tcflow", hostSide, RESUME);
    heard();
  }

  /** All that the host has sent so far. */
  public List<Integer> heard() {
    byte[] bytes = new byte[4096];
    for (int count = 1; count > 0; ) {
      count = terminal.read(bytes, 20);
      for (int index = 0; index < count; index++) {
        if (bytes[index] != FILLER) {
          heard.add(Byte.toUnsignedInt(bytes[index]));
        }
      }
    }
    return heard;
  }

  /** How many descriptors of this process are open on the terminal at this path. */
  static long descriptorsOn(String path) {
    return Arrays.stream(Objects.requireNonNull(new File("/proc/self/fd").listFiles()))
        .map(FarEnd::target)
        .filter(target -> target.equals(path) || target.equals(path + " (deleted)"))
        .count();
  }

  @Override
  public void close() {
    call("close", hostSide);
    terminal.close();
  }

  private static String target(File descriptor) {
    try {
      return Files.readSymbolicLink(descriptor.toPath()).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }

  private static int call(String function, Object... arguments) {
    return C.getFunction(function).invokeInt(arguments);
  }
}
