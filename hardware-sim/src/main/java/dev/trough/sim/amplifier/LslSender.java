package dev.trough.sim.amplifier;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** The few calls of liblsl that a sender needs. Handles and pointers are addresses. */
final class LslSender {
  static final int FLOAT_32 = 1;
  static final int STRING = 3;

  private LslSender() {}

  static void load(Path library) {
    FunctionMapper names =
        (_, method) ->
            "lsl_" + method.getName().replaceAll("\\p{Upper}", "_$0").toLowerCase(Locale.ROOT);
    Map<String, Object> options =
        Map.of(Library.OPTION_FUNCTION_MAPPER, names, Library.OPTION_STRING_ENCODING, "UTF-8");
    Native.register(LslSender.class, NativeLibrary.getInstance(library.toString(), options));
  }

  static native double localClock();

  static native long createStreaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  static native long getDesc(long info);

  static native long appendChild(long element, String name);

  static native long appendChildValue(long element, String name, String value);

  static native long createOutlet(long info, int chunkSamples, int bufferSeconds);

  static native int haveConsumers(long outlet);

  static native int pushSampleFt(long outlet, float[] values, double stamp);

  static native int pushSampleStrt(long outlet, long[] texts, double stamp);

  static native void destroyOutlet(long outlet);

  static native void destroyStreaminfo(long info);
}
