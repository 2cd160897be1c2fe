package dev.trough.bridge.plugin;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one plug-in has registered. */
final class Offers implements Plugin.Registry {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9+-]*(?=$|\\[?:)");

  /** {@code origin} is the plug-in's jar. */
  record Offer<T>(String name, String form, String description, String origin, T thing) {}

  final List<Offer<Driver>> drivers = new ArrayList<>();
  final List<Offer<TriggerRule.Factory>> rules = new ArrayList<>();
  final List<Offer<Function<String, LiveFeature>>> stages = new ArrayList<>();

  private final String origin;

  Offers(String origin) {
    this.origin = origin;
  }

  @Override
  public void driver(Driver driver) {
    drivers.add(offer(driver.form(), driver.description(), driver));
  }

  @Override
  public void rule(String form, String description, TriggerRule.Factory factory) {
    rules.add(offer(form, description, factory));
  }

  @Override
  public void stage(String form, String description, Function<String, LiveFeature> factory) {
    stages.add(offer(form, description, factory));
  }

  private <T> Offer<T> offer(String form, String description, T thing) {
    Matcher name = NAME.matcher(form);
    if (!name.lookingAt()) {
      throw new BadInputException(
          "'" + form + "' cannot be typed; begin with a lower-case name, as in burst:CHANNEL");
    }
    return new Offer<>(name.group(), form, description, origin, Objects.requireNonNull(thing));
  }
}
