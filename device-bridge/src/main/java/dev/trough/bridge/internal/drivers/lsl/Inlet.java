package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.link.NativeBindings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.agrona.concurrent.UnsafeBuffer;

/** An open subscription to one stream. Its time stamps are on this computer's LSL clock. */
final class Inlet implements AutoCloseable {
  /** From a pull: nothing came in time. */
  static final double NO_SAMPLE = 0;

  private static final int BUFFER_SECONDS = 60;
  private static final int MOST_STREAMS = 16;
  private static final double CONNECT_SECONDS = 5;
  private static final double CORRECTION_REFRESH_SECONDS = 1;
  private static final int USUAL_WAIT_SECONDS = 5;
  private static final int LONGEST_WAIT_SECONDS = 86_400;

  private final long handle;
  private final String name;
  private final int channels;
  private final UnsafeBuffer error = NativeBindings.memory(Integer.BYTES);
  private double correctionSeconds;
  private double correctedAtStamp;
  private boolean lost;

  /** Takes over {@code info}. */
  private Inlet(long info) {
    name = Lsl.getName(info);
    channels = Lsl.getChannelCount(info);
    // Recovery is off: liblsl would reconnect silently, and hide the loss.
    handle = Lsl.createInlet(info, BUFFER_SECONDS, 1, 0);
    Lsl.destroyStreaminfo(info);
    Lsl.openStream(handle, CONNECT_SECONDS, error.addressOffset());
    lost = error.getInt(0) != 0;
  }

  /** Connects to the stream of this name, or else of this type. */
  static Inlet open(DeviceUri uri, String name) {
    int waitSeconds = uri.integer("wait", USUAL_WAIT_SECONDS, 1, LONGEST_WAIT_SECONDS);
    if (name.isBlank() || (name.contains("'") && name.contains("\""))) {
      throw uri.problem("that is not a stream's name; write lsl:NAME");
    }
    String quoted = name.contains("'") ? '"' + name + '"' : "'" + name + "'";
    List<Inlet> found = openAll("(name=" + quoted + " or type=" + quoted + ")", 1, waitSeconds);
    Optional<Inlet> chosen =
        found.stream()
            .filter(inlet -> inlet.name.equals(name))
            .findFirst()
            .or(() -> found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty());
    found.stream().filter(inlet -> !chosen.equals(Optional.of(inlet))).forEach(Inlet::close);
    if (chosen.isEmpty() && !found.isEmpty()) {
      String names = found.stream().map(Inlet::name).collect(Collectors.joining(", "));
      throw uri.problem("several streams have that type; name one of " + names);
    }
    return chosen.orElseThrow(
        () ->
            uri.problem(
                "no stream '%s' answered in %s s; start it, check the firewall, or add ?wait=SECONDS"
                    .formatted(name, waitSeconds)));
  }

  /** Connects to every stream that matches an XPath predicate, waiting for {@code enough}. */
  static List<Inlet> openAll(String predicate, int enough, double waitSeconds) {
    LslLibrary.load();
    long[] infos = new long[MOST_STREAMS];
    int count = Lsl.resolveBypred(infos, infos.length, predicate, enough, waitSeconds);
    List<Inlet> inlets = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Inlet inlet = new Inlet(infos[index]);
      if (inlet.lost) {
        inlet.close();
      } else {
        inlet.correct(CONNECT_SECONDS);
        inlets.add(inlet);
      }
    }
    return inlets;
  }

  String name() {
    return name;
  }

  int channels() {
    return channels;
  }

  /** Applies {@code reader} to the stream's full description; nothing if that does not come. */
  <T> Optional<T> describe(LongFunction<T> reader) {
    long info = Lsl.getFullinfo(handle, CONNECT_SECONDS, error.addressOffset());
    if (info == 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(reader.apply(info));
    } finally {
      Lsl.destroyStreaminfo(info);
    }
  }

  /** Returns the sample's time, or {@link #NO_SAMPLE}. */
  double pullFloats(UnsafeBuffer values, double timeoutSeconds) {
    return corrected(
        Lsl.pullSampleF(
            handle, values.addressOffset(), channels, timeoutSeconds, error.addressOffset()));
  }

  /** As {@link #pullFloats}; the caller destroys each string. */
  double pullStrings(UnsafeBuffer pointers, double timeoutSeconds) {
    return corrected(
        Lsl.pullSampleStr(
            handle, pointers.addressOffset(), channels, timeoutSeconds, error.addressOffset()));
  }

  boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    Lsl.destroyInlet(handle);
  }

  private double corrected(double stamp) {
    lost |= error.getInt(0) != 0;
    if (lost || stamp == NO_SAMPLE) {
      return NO_SAMPLE;
    }
    if (Math.abs(stamp - correctedAtStamp) > CORRECTION_REFRESH_SECONDS) {
      correctedAtStamp = stamp;
      correct(0);
    }
    return stamp + correctionSeconds;
  }

  /** Only the first call waits; after it, liblsl measures the offset in the background. */
  private void correct(double timeoutSeconds) {
    double seconds = Lsl.timeCorrection(handle, timeoutSeconds, error.addressOffset());
    if (error.getInt(0) == 0) {
      correctionSeconds = seconds;
    }
  }

  /** How much of a time from a pull is correction, which can step while the stamps do not. */
  double correctionSeconds() {
    return correctionSeconds;
  }
}
