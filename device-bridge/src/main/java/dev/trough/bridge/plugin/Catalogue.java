package dev.trough.bridge.plugin;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.drivers.Drivers;
import dev.trough.bridge.plugin.Offers.Offer;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The drivers that come with Trough, and the drivers, rules and stages of the plug-ins that were
 * found. The devices that it makes are not yet open.
 */
public final class Catalogue {
  static final String LOADER_NAME = "plug-ins";

  private static final String SIMULATED = "sim";
  private static final List<String> OWN_RULES = List.of("trough", "phase", "mss");

  private static @Nullable Catalogue standard;

  /** A plug-in's rule or stage, as it is listed. */
  public record Entry(String form, String description) {}

  private final List<Driver> drivers = new ArrayList<>(Drivers.BUILT_IN);
  private final Map<String, Offer<TriggerRule.Factory>> rules;
  private final Map<String, Offer<Function<String, LiveFeature>>> stages;
  private final List<String> problems;

  private Catalogue(PluginLoader loader) {
    problems = new ArrayList<>(loader.problems);
    List<String> schemes =
        Stream.concat(drivers.stream().map(Driver::scheme), Stream.of(SIMULATED)).toList();
    accept("driver", loader, offers -> offers.drivers, schemes)
        .values()
        .forEach(offer -> drivers.add(offer.thing()));
    rules = accept("rule", loader, offers -> offers.rules, OWN_RULES);
    stages = accept("stage", loader, offers -> offers.stages, List.of());
  }

  /** With the plug-ins on the class path. This is where a plan looks up URIs and rules. */
  public static synchronized Catalogue standard() {
    if (standard == null) {
      standard = with(List.of());
    }
    return standard;
  }

  /** With the plug-ins on the class path and in these places, each a folder of jars or one jar. */
  public static Catalogue with(List<Path> places) {
    try {
      return new Catalogue(new PluginLoader(places));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The place in a plug-in folder's code at which this was thrown, if it was thrown in one. */
  public static Optional<StackTraceElement> blame(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(place -> LOADER_NAME.equals(place.getClassLoaderName()))
        .findFirst();
  }

  /** A name that is taken twice is given to neither, so that the wrong one can never fire. */
  private <T> Map<String, Offer<T>> accept(
      String kind, PluginLoader loader, Function<Offers, List<Offer<T>>> part, List<String> own) {
    Map<String, Offer<T>> accepted = new TreeMap<>();
    loader.found.stream()
        .flatMap(offers -> part.apply(offers).stream())
        .collect(Collectors.groupingBy(Offer::name, TreeMap::new, Collectors.toList()))
        .forEach(
            (name, rivals) -> {
              String origins =
                  rivals.stream().map(Offer::origin).collect(Collectors.joining(" and "));
              String leftOut = "the %s '%s' of %s is left out: ".formatted(kind, name, origins);
              if (own.contains(name)) {
                problems.add(leftOut + "Trough has one of that name; rename it");
              } else if (rivals.size() > 1) {
                problems.add(leftOut + "the name is taken twice; remove or rename one");
              } else {
                accepted.put(name, rivals.getFirst());
              }
            });
    return accepted;
  }

  /** What was left out and why, one line each. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  public List<Driver> drivers() {
    return List.copyOf(drivers);
  }

  public List<Entry> rules() {
    return entries(rules.values());
  }

  public List<Entry> stages() {
    return entries(stages.values());
  }

  public Amplifier amplifier(DeviceUri uri, Host host) {
    return make(uri, host, "an amplifier", Driver::amplifier);
  }

  public SyncBox syncBox(DeviceUri uri, Host host) {
    return make(uri, host, "a sync box", Driver::syncBox);
  }

  public TriggerOutput triggerOutput(DeviceUri uri, Host host) {
    return make(uri, host, "a trigger output", Driver::triggerOutput);
  }

  /** The plug-in's rule that {@code NAME:CHANNEL[:ARGUMENT]} names; empty for any other. */
  public Optional<TriggerRule.Factory> rule(String text) {
    return Optional.ofNullable(rules.get(nameIn(text))).map(Offer::thing);
  }

  /** Makes the plug-in's feature that {@code NAME[:ARGUMENT]} names. */
  public LiveFeature stage(String text) {
    Offer<Function<String, LiveFeature>> offer = stages.get(nameIn(text));
    if (offer == null) {
      throw new BadInputException(
          "no plug-in has the stage '%s'; %s"
              .formatted(
                  nameIn(text),
                  stages.isEmpty()
                      ? "put its jar in the plug-in folder"
                      : "choose from " + String.join(", ", stages.keySet())));
    }
    return offer.thing().apply(text.contains(":") ? text.split(":", 2)[1] : "");
  }

  private static String nameIn(String text) {
    return text.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  private static <T> List<Entry> entries(Collection<Offer<T>> offers) {
    return offers.stream().map(offer -> new Entry(offer.form(), offer.description())).toList();
  }

  private <T> T make(
      DeviceUri uri,
      Host host,
      String role,
      Function<Driver, Optional<BiFunction<DeviceUri, Host, T>>> factoryOf) {
    List<Driver> able = drivers.stream().filter(each -> factoryOf.apply(each).isPresent()).toList();
    for (Driver driver : able) {
      if (driver.scheme().equals(uri.scheme())) {
        uri.allowOnly(driver.settings());
        return factoryOf.apply(driver).orElseThrow().apply(uri, host);
      }
    }
    String forms = able.stream().map(Driver::form).collect(Collectors.joining(", "));
    if (uri.scheme().equals(SIMULATED)) {
      throw uri.problem(
          "only the trough command starts sim: devices; use a TestRig, or the URI that 'trough"
              + " simulate' prints");
    }
    throw uri.problem("'%s' is not %s; use %s or sim:DEVICE".formatted(uri.scheme(), role, forms));
  }
}
