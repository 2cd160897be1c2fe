package dev.trough.bridge.device;

import dev.trough.core.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A kind of device, and the roles that it can play. It is immutable. Its factories check the
 * settings and touch no hardware.
 */
public final class Driver {
  private static final Pattern FORM = Pattern.compile("[a-z][a-z0-9+-]+:.*");

  private final String form;
  private final String description;
  private final List<String> settings;
  private boolean serial;
  private Supplier<Optional<String>> lack = Optional::empty;
  private @Nullable BiFunction<DeviceUri, Host, Amplifier> amplifier;
  private @Nullable BiFunction<DeviceUri, Host, SyncBox> syncBox;
  private @Nullable BiFunction<DeviceUri, Host, TriggerOutput> triggerOutput;

  private Driver(String form, String description, List<String> settings) {
    this.form = form;
    this.description = description;
    this.settings = settings;
  }

  /**
   * A driver that has no role yet.
   *
   * @param form how its URI is written, such as {@code cyton:PORT}
   * @param settings the keys that its URI may carry, in lower case
   */
  public static Driver of(String form, String description, String... settings) {
    if (!FORM.matcher(form).matches()) {
      throw new BadInputException(
          "'" + form + "' is not the form of a URI; begin with a lower-case name, as in acme:PORT");
    }
    return new Driver(form, description, List.of(settings));
  }

  public Driver asAmplifier(BiFunction<DeviceUri, Host, Amplifier> factory) {
    return with(copy -> copy.amplifier = factory);
  }

  public Driver asSyncBox(BiFunction<DeviceUri, Host, SyncBox> factory) {
    return with(copy -> copy.syncBox = factory);
  }

  public Driver asTriggerOutput(BiFunction<DeviceUri, Host, TriggerOutput> factory) {
    return with(copy -> copy.triggerOutput = factory);
  }

  /** It cannot run on a computer where serial ports do not work. */
  public Driver onSerialPort() {
    return with(copy -> copy.serial = true);
  }

  /** The check names what else this computer is missing to run it, with the cure. */
  public Driver lacking(Supplier<Optional<String>> check) {
    return with(copy -> copy.lack = check);
  }

  public String form() {
    return form;
  }

  public String scheme() {
    return form.substring(0, form.indexOf(':'));
  }

  public String description() {
    return description;
  }

  public List<String> settings() {
    return settings;
  }

  public boolean isOnSerialPort() {
    return serial;
  }

  /** What its own check finds missing. */
  public Optional<String> lack() {
    return lack.get();
  }

  public Optional<BiFunction<DeviceUri, Host, Amplifier>> amplifier() {
    return Optional.ofNullable(amplifier);
  }

  public Optional<BiFunction<DeviceUri, Host, SyncBox>> syncBox() {
    return Optional.ofNullable(syncBox);
  }

  public Optional<BiFunction<DeviceUri, Host, TriggerOutput>> triggerOutput() {
    return Optional.ofNullable(triggerOutput);
  }

  private Driver with(Consumer<Driver> change) {
    Driver copy = new Driver(form, description, settings);
    copy.serial = serial;
    copy.lack = lack;
    copy.amplifier = amplifier;
    copy.syncBox = syncBox;
    copy.triggerOutput = triggerOutput;
    change.accept(copy);
    return copy;
  }
}
