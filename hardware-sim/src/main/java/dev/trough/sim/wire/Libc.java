package dev.trough.sim.wire;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;

/** The calls that a pseudo-terminal needs, with Linux's constants. Pointers are addresses. */
final class Libc {
  static final int O_RDWR = 2;
  static final int O_NOCTTY = 0x100;
  static final int O_NONBLOCK = 0x800;
  static final int O_CLOEXEC = 0x80000;
  static final short POLLIN = 1;
  static final short POLLHUP = 0x10;
  static final long TCGETS2 = 0x802C542AL;
  static final long TCSETS2 = 0x402C542BL;

  static {
    FunctionMapper names =
        (library, method) -> method.getName().equals("openpt") ? "posix_openpt" : method.getName();
    Native.register(
        Libc.class,
        NativeLibrary.getInstance(
            Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
  }

  private Libc() {}

  static native int openpt(int flags);

  static native int grantpt(int descriptor);

  static native int unlockpt(int descriptor);

  static native String ptsname(int descriptor);

  static native int open(String path, int flags);

  static native int close(int descriptor);

  static native int ioctl(int descriptor, long request, long argument);

  static native int poll(long descriptors, long count, int timeoutMillis);

  static native long read(int descriptor, long buffer, long count);

  static native long write(int descriptor, long buffer, long count);
}
