package dev.trough.bridge.internal.drivers;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.drivers.box.Forp;
import dev.trough.bridge.internal.drivers.box.Nnl;
import dev.trough.bridge.internal.drivers.box.TriggerBox;
import dev.trough.bridge.internal.drivers.box.Xid;
import dev.trough.bridge.internal.drivers.cyton.Cyton;
import dev.trough.bridge.internal.drivers.eegdev.Eegdev;
import dev.trough.bridge.internal.drivers.freeeeg.FreeEeg;
import dev.trough.bridge.internal.drivers.lsl.LslAmplifier;
import dev.trough.bridge.internal.drivers.rda.Rda;
import dev.trough.bridge.internal.drivers.replay.FileReplay;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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

  public static Amplifier amplifier(DeviceUri uri, Host host) {
    return make(uri, host, "an amplifier", Driver::amplifier);
  }

  public static SyncBox syncBox(DeviceUri uri, Host host) {
    return make(uri, host, "a sync box", Driver::syncBox);
  }

  public static TriggerOutput triggerOutput(DeviceUri uri, Host host) {
    return make(uri, host, "a trigger output", Driver::triggerOutput);
  }

  private static <T> T make(
      DeviceUri uri,
      Host host,
      String role,
      Function<Driver, @Nullable BiFunction<DeviceUri, Host, T>> factoryOf) {
    List<String> forms = new ArrayList<>();
    for (Driver driver : ALL) {
      BiFunction<DeviceUri, Host, T> factory = factoryOf.apply(driver);
      if (factory == null) {
        continue;
      }
      if (driver.scheme().equals(uri.scheme())) {
        uri.allowOnly(driver.settings());
        return factory.apply(uri, host);
      }
      forms.add(driver.form());
    }
    throw uri.problem(
        "'%s' is not %s; use %s or sim:DEVICE"
            .formatted(uri.scheme(), role, String.join(", ", forms)));
  }
}
