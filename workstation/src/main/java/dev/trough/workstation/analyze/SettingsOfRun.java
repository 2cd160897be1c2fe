package dev.trough.workstation.analyze;

import dev.trough.analysis.batch.EarlierRun;
import dev.trough.workstation.cli.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Spares the user who merges runs from typing their settings again. */
final class SettingsOfRun {
  private SettingsOfRun() {}

  /** Parses the command line anew, with the run's settings for the options not given. */
  static void adopt(EarlierRun run, CommandSpec command, Set<String> except) {
    Map<String, Object> present = Provenance.settings(command);
    List<String> added = new ArrayList<>();
    run.settings()
        .forEach(
            (name, value) -> {
              OptionSpec option = command.findOption("--" + name);
              if (option != null
                  && !except.contains(name)
                  && !command.commandLine().getParseResult().hasMatchedOption(option)
                  && !value.toString().equals(Objects.toString(present.get(name)))) {
                List<?> values = value instanceof List<?> several ? several : List.of(value);
                values.forEach(one -> added.add("--" + name + "=" + one));
              }
            });
    if (!added.isEmpty()) {
      CommandLine root = command.root().commandLine();
      List<String> words = new ArrayList<>(root.getParseResult().originalArgs());
      words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), added);
      root.parseArgs(words.toArray(String[]::new));
    }
  }
}
