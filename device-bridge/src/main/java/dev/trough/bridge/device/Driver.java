package dev.trough.bridge.device;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A kind of device, and the roles that it can play. Making an instance checks the settings and
 * touches no hardware.
 *
 * @param form how its URI is written, such as {@code cyton:PORT}
 * @param settings the keys that its URI may carry
 * @param lack what this computer is missing to run it, with the cure
 */
public record Driver(
    String form,
    String description,
    List<String> settings,
    Supplier<Optional<String>> lack,
    @Nullable BiFunction<DeviceUri, Host, Amplifier> amplifier,
    @Nullable BiFunction<DeviceUri, Host, SyncBox> syncBox,
    @Nullable BiFunction<DeviceUri, Host, TriggerOutput> triggerOutput) {

  public static Driver of(String form, String description, String... settings) {
    return new Driver(form, description, List.of(settings), Optional::empty, null, null, null);
  }

  public String scheme() {
    return form.substring(0, form.indexOf(':'));
  }

  public Driver lacking(Supplier<Optional<String>> check) {
    return new Driver(form, description, settings, check, amplifier, syncBox, triggerOutput);
  }

  public Driver asAmplifier(BiFunction<DeviceUri, Host, Amplifier> factory) {
    return new Driver(form, description, settings, lack, factory, syncBox, triggerOutput);
  }

  public Driver asSyncBox(BiFunction<DeviceUri, Host, SyncBox> factory) {
    return new Driver(form, description, settings, lack, amplifier, factory, triggerOutput);
  }

  public Driver asTriggerOutput(BiFunction<DeviceUri, Host, TriggerOutput> factory) {
    return new Driver(form, description, settings, lack, amplifier, syncBox, factory);
  }
}
