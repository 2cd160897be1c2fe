package dev.trough.bridge.internal.link;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.Locale;
import java.util.Map;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;

/** Binds {@code static native} methods to a C library by JNA's direct mapping. */
public final class NativeBindings {
  private NativeBindings() {}

  /** With the prefix {@code lsl_}, the method {@code localClock} is {@code lsl_local_clock}. */
  public static NativeLibrary bind(Class<?> methods, String library, String prefix) {
    FunctionMapper snakeCase =
        (_, method) ->
            prefix + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    NativeLibrary loaded =
        NativeLibrary.getInstance(
            library,
            Map.of(
                Library.OPTION_FUNCTION_MAPPER,
                snakeCase,
                Library.OPTION_STRING_ENCODING,
                "UTF-8"));
    Native.register(methods, loaded);
    return loaded;
  }

  /** Zeroed memory in native byte order, whose {@code addressOffset()} is a C pointer. */
  public static UnsafeBuffer memory(int bytes) {
    return new UnsafeBuffer(BufferUtil.allocateDirectAligned(bytes, Long.BYTES));
  }
}
