package dev.trough.bridge.internal.device;

import dev.trough.bridge.internal.box.Forp;
import dev.trough.bridge.internal.box.Nnl;
import dev.trough.bridge.internal.box.TriggerBox;
import dev.trough.bridge.internal.box.Xid;
import dev.trough.bridge.internal.cyton.Cyton;
import dev.trough.bridge.internal.eegdev.Eegdev;
import dev.trough.bridge.internal.freeeeg.FreeEeg;
import dev.trough.bridge.internal.lsl.LslAmplifier;
import dev.trough.bridge.internal.rda.Rda;
import dev.trough.bridge.internal.replay.FileReplay;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every driver, by scheme. The devices that it makes are not yet open. */
public final class Drivers {
  private static final List<Driver> ALL =
      List.of(
          Cyton.DRIVER,
          Cyton.DAISY_DRIVER,
          FreeEeg.DRIVER_32,
          FreeEeg.DRIVER_128,
          Rda.DRIVER,
          Eegdev.DRIVER,
          LslAmplifier.DRIVER,
          FileReplay.DRIVER,
          TriggerBox.DRIVER,
          Xid.DRIVER,
          Nnl.DRIVER,
          Forp.DRIVER);

  private Drivers() {}

  public static List<Driver> all() {
    return ALL;
  }

  /** The keys that a URI of this scheme may carry. */
  public static List<String> settingsOf(String scheme) {
    return ALL.stream()
        .filter(driver -> driver.scheme().equals(scheme))
        .flatMap(driver -> driver.settings().stream())
        .toList();
  }

  public static Amplifier amplifier(DeviceUri uri) {
    return make(uri, "an amplifier", Driver::amplifier);
  }

  public static SyncBox syncBox(DeviceUri uri) {
    return make(uri, "a sync box", Driver::syncBox);
  }

  public static TriggerOutput triggerOutput(DeviceUri uri) {
    return make(uri, "a trigger output", Driver::triggerOutput);
  }

  private static <T> T make(
      DeviceUri uri, String role, Function<Driver, @Nullable Function<DeviceUri, T>> factoryOf) {
    List<String> forms = new ArrayList<>();
    for (Driver driver : ALL) {
      Function<DeviceUri, T> factory = factoryOf.apply(driver);
      if (factory == null) {
        continue;
      }
      if (driver.scheme().equals(uri.scheme())) {
        uri.allowOnly(driver.settings());
        return factory.apply(uri);
      }
      forms.add(driver.form());
    }
    throw uri.problem(
        "'%s' is not %s; use %s or sim:DEVICE"
            .formatted(uri.scheme(), role, String.join(", ", forms)));
  }
}
