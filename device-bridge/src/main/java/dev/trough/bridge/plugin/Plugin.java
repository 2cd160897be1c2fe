package dev.trough.bridge.plugin;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.TriggerRule;
import java.util.function.Function;

/**
 * Brings drivers, trigger rules and live stages of one's own. A jar names its class, which needs a
 * public constructor without arguments, in {@code
 * META-INF/services/dev.trough.bridge.plugin.Plugin}.
 */
public interface Plugin {
  /** Takes what a plug-in offers. A form begins with a lower-case name, by which it is found. */
  interface Registry {
    void driver(Driver driver);

    /** A rule for {@code --trigger-on}, of a form such as {@code burst:CHANNEL[:MICROVOLTS]}. */
    void rule(String form, String description, TriggerRule.Factory factory);

    /**
     * A feature for {@code --stage}, of a form such as {@code alpha[:SECONDS]}. The factory gets
     * what follows the colon, or an empty text. It is called before any device is opened, so slow
     * preparation belongs there.
     */
    void stage(String form, String description, Function<String, LiveFeature> factory);
  }

  /** Touches no hardware, and returns within 5 s. If it throws, nothing of it is used. */
  void register(Registry registry);
}
