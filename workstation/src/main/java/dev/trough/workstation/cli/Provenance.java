package dev.trough.workstation.cli;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The settings that every sidecar and report records. */
public final class Provenance {
  private Provenance() {}

  /** Every option in force, defaults included, under each long name without the dashes. */
  public static Map<String, Object> settings(CommandSpec command) {
    Map<String, Object> settings = new TreeMap<>();
    for (OptionSpec option : command.options()) {
      Object value = option.getValue();
      if (value != null && !option.usageHelp() && !option.versionHelp()) {
        for (String name : option.names()) {
          if (name.startsWith("--")) {
            settings.put(name.substring(2), plain(option, value));
          }
        }
      }
    }
    return settings;
  }

  private static Object plain(OptionSpec option, Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Collection<?> values) {
      return option.stringValues().isEmpty()
          ? values.stream().map(String::valueOf).toList()
          : option.stringValues();
    }
    if (value instanceof Map<?, ?> pairs) {
      return pairs.entrySet().stream().map(pair -> pair.getKey() + "=" + pair.getValue()).toList();
    }
    if (!option.stringValues().isEmpty()) {
      return option.stringValues().getLast();
    }
    return Objects.requireNonNullElse(option.defaultValue(), value.toString());
  }
}
