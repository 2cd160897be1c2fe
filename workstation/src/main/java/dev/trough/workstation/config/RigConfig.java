package dev.trough.workstation.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.TomlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Turns {@code --config rig.toml} into the flags that it stands for, so that both are parsed and
 * checked alike. A key applies to each command that has the option; a table narrows it to one.
 */
public final class RigConfig {
  public static final String OPTION = "--config";

  private RigConfig() {}

  public static boolean isNamedIn(List<String> words) {
    return indexOfFlag(words, OPTION) >= 0;
  }

  /** The words, with a flag added for each setting in the file that they do not override. */
  public static List<String> expand(CommandSpec root, List<String> words) {
    List<String> rest = new ArrayList<>(words);
    Path file = takeFile(rest);
    JsonNode table = TomlFile.read(file, OPTION);
    ConfigKeys.check(file, table, root);

    Map<String, JsonNode> settings = new LinkedHashMap<>();
    collect(table, settings);
    List<String> expanded = new ArrayList<>();
    CommandSpec command = root;
    while (!rest.isEmpty() && command.subcommands().containsKey(rest.getFirst())) {
      command = command.subcommands().get(rest.getFirst()).getCommandSpec();
      table = table.path(rest.getFirst());
      collect(table, settings);
      expanded.add(rest.removeFirst());
    }
    // By option, since one may have two names.
    Map<String, List<String>> added = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> setting : settings.entrySet()) {
      OptionSpec option = command.findOption(setting.getKey());
      if (option != null && !isGiven(option, rest)) {
        added.put(option.longestName(), flags(option, setting.getKey(), setting.getValue()));
      }
    }
    added.values().forEach(expanded::addAll);
    expanded.add(OPTION + "=" + file);
    expanded.addAll(rest);
    return expanded;
  }

  private static Path takeFile(List<String> words) {
    int index = indexOfFlag(words, OPTION);
    String flag = words.remove(index);
    if (!flag.equals(OPTION)) {
      return Path.of(flag.substring(OPTION.length() + 1));
    }
    if (index == words.size()) {
      throw new BadInputException(OPTION + " names no file; write " + OPTION + " rig.toml");
    }
    return Path.of(words.remove(index));
  }

  private static void collect(JsonNode table, Map<String, JsonNode> settings) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      if (!entry.getValue().isObject()) {
        settings.put(ConfigKeys.flagOf(entry.getKey()), entry.getValue());
      }
    }
  }

  private static boolean isGiven(OptionSpec option, List<String> words) {
    return List.of(option.names()).stream().anyMatch(name -> indexOfFlag(words, name) >= 0);
  }

  private static List<String> flags(OptionSpec option, String flag, JsonNode value) {
    if (value.isBoolean() && option.typeInfo().isBoolean()) {
      return value.booleanValue() ? List.of(flag) : List.of();
    }
    List<String> texts =
        value.isArray()
            ? value.valueStream().map(JsonNode::asText).toList()
            : List.of(value.asText());
    if (option.isMultiValue()) {
      return texts.stream().map(text -> flag + "=" + text).toList();
    }
    return List.of(flag + "=" + String.join(",", texts));
  }

  private static int indexOfFlag(List<String> words, String flag) {
    for (int index = 0; index < words.size() && !words.get(index).equals("--"); index++) {
      if (words.get(index).equals(flag) || words.get(index).startsWith(flag + "=")) {
        return index;
      }
    }
    return -1;
  }
}
