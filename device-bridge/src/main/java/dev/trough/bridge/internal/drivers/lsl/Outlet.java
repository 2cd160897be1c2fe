package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.internal.link.Pause;
import dev.trough.core.BadInputException;
import java.time.Duration;
import java.util.function.LongConsumer;

/** What all of Trough's outgoing streams share. */
final class Outlet {
  static final String SOURCE_ID_PREFIX = "trough:";

  /** A consumer that falls further behind than this loses samples, in liblsl. */
  private static final int BUFFER_SECONDS = 30;

  private static final Duration LINGER = Duration.ofMillis(100);

  private Outlet() {}

  /** Publishes a stream, after {@code describe} has filled in its metadata element. */
  static long open(String name, String type, int channels, double rateHz, LongConsumer describe) {
    if (name.isBlank()) {
      throw new BadInputException("an LSL stream needs a name; give one");
    }
    LslLibrary.load();
    int format = rateHz == Lsl.IRREGULAR_RATE ? Lsl.STRING : Lsl.FLOAT_32;
    long info = Lsl.createStreaminfo(name, type, channels, rateHz, format, SOURCE_ID_PREFIX + name);
    describe.accept(Lsl.getDesc(info));
    long outlet = Lsl.createOutlet(info, 0, BUFFER_SECONDS);
    Lsl.destroyStreaminfo(info);
    if (outlet == 0) {
      throw new BadInputException(
          "the LSL stream '" + name + "' cannot be published; check the ports in lsl_api.cfg");
    }
    return outlet;
  }

  /** Gives the last samples time to leave. */
  static void close(long outlet) {
    if (outlet != 0) {
      if (Lsl.haveConsumers(outlet) != 0) {
        Pause.atLeast(LINGER);
      }
      Lsl.destroyOutlet(outlet);
    }
  }
}
