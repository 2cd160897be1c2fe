package dev.trough.bridge.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every driver, by scheme. The devices that it makes are not yet open. */
public final class Drivers {
  private static final List<Driver> ALL = List.of();

  private Drivers() {}

  public static List<Driver> all() {
    return ALL;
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
