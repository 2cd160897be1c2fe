package dev.trough.bridge.internal.drivers.eegdev;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.trough.bridge.internal.link.NativeBindings;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** eegdev's C functions. Handles and pointers are plain addresses, so that no call allocates. */
final class Egd {
  static final int EEG = 0;
  static final int TRIGGER = 1;
  static final int OTHER = 2;
  static final int INT_32 = 0;
  static final int FLOAT = 1;
  static final int RATE_CAPABILITY = 0;

  static final int EIO = 5;
  static final int EAGAIN = 11;
  static final int ENOMEM = 12;
  static final int EBUSY = 16;
  static final int ENODEV = 19;
  static final int ENOSYS = 38;

  static final String CURE = "on Debian or Ubuntu: sudo apt install libeegdev0 eegdev-plugins-free";

  private static final int LABEL_FIELD = 1;
  private static final int RANGE_FIELD = 4;
  private static final int UNIT_FIELD = 6;
  private static final int TEXT_BYTES = 128;

  private static @Nullable NativeLibrary library;

  private Egd() {}

  /** What the library says of a channel. */
  record Sensor(String label, String unit, double lowest, double highest) {
    Sensor named(String newLabel) {
      return new Sensor(newLabel, unit, lowest, highest);
    }
  }

  /** Loads the library if it can; otherwise says what is missing. */
  static synchronized Optional<String> lack() {
    for (Iterator<String> names = List.of("libeegdev.so.0", "eegdev").iterator();
        library == null && names.hasNext(); ) {
      library = tryToBind(names.next());
    }
    return library == null ? Optional.of("the eegdev library; " + CURE) : Optional.empty();
  }

  private static @Nullable NativeLibrary tryToBind(String name) {
    try {
      return NativeBindings.bind(Egd.class, name, "egd_");
    } catch (UnsatisfiedLinkError missing) {
      return null;
    }
  }

  static synchronized Sensor sensor(long device, int type, int index) {
    byte[] label = new byte[TEXT_BYTES];
    byte[] unit = new byte[TEXT_BYTES];
    double[] range = new double[2];
    Object[] arguments = {
      device, type, index, LABEL_FIELD, label, UNIT_FIELD, unit, RANGE_FIELD, range, 0
    };
    Objects.requireNonNull(library).getFunction("egd_channel_info").invokeInt(arguments);
    return new Sensor(text(label), text(unit), range[0], range[1]);
  }

  private static String text(byte[] field) {
    return Native.toString(field, StandardCharsets.ISO_8859_1).strip();
  }

  static native long open(String configuration);

  static native int close(long device);

  static native int getCap(long device, int capability, long value);

  static native int getNumch(long device, int type);

  static native int acqSetup(
      long device, int arrays, long[] strides, int groups, int[] groupFields);

  static native int start(long device);

  static native int stop(long device);

  static native long getAvailable(long device);

  static native long getData(long device, long samples, long firstArray, long secondArray);
}
