package dev.trough.workstation.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.TomlFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Refuses a key or table that no command knows, with the nearest one that does exist. */
final class ConfigKeys {
  private static final Set<String> NOT_SETTINGS = Set.of("--help", "--version", RigConfig.OPTION);

  private ConfigKeys() {}

  static String flagOf(String key) {
    return "--" + key.replace('_', '-').replaceFirst("^-+", "");
  }

  static void check(Path file, JsonNode table, CommandSpec command) {
    Set<String> keys = keysOf(command);
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String key = entry.getKey();
      if (entry.getValue().isObject()) {
        CommandLine narrower = command.subcommands().get(key);
        if (narrower == null) {
          throw unknown(file, "table", key, command.subcommands().keySet(), command);
        }
        check(file, entry.getValue(), narrower.getCommandSpec());
      } else if (!keys.contains(flagOf(key).substring(2))) {
        throw unknown(file, "key", key, keys, command);
      }
    }
  }

  private static Set<String> keysOf(CommandSpec command) {
    Set<String> keys = new TreeSet<>();
    command.optionsMap().keySet().stream()
        .filter(name -> name.startsWith("--") && !NOT_SETTINGS.contains(name))
        .forEach(name -> keys.add(name.substring(2)));
    command.subcommands().values().forEach(sub -> keys.addAll(keysOf(sub.getCommandSpec())));
    return keys;
  }

  private static BadInputException unknown(
      Path file, String kind, String name, Collection<String> known, CommandSpec command) {
    String cure =
        TomlFile.suggestion(name, known)
            .orElse(
                "keys are options and tables are commands, see '"
                    + command.qualifiedName()
                    + " --help'");
    return new BadInputException(file + ": unknown " + kind + " '" + name + "'; " + cure);
  }
}
