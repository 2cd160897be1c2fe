package dev.trough.workstation;

import dev.trough.workstation.bold.BoldCommand;
import dev.trough.workstation.check.CheckCommand;
import dev.trough.workstation.cli.CurrentNamesHelp;
import dev.trough.workstation.demo.DemoCommand;
import dev.trough.workstation.devices.DevicesCommand;
import dev.trough.workstation.devices.SimulateCommand;
import dev.trough.workstation.epilepsy.ConesCommand;
import dev.trough.workstation.epilepsy.ContactsCommand;
import dev.trough.workstation.epilepsy.SpikesCommand;
import dev.trough.workstation.files.InfoCommand;
import dev.trough.workstation.latency.LatencyCommand;
import dev.trough.workstation.mr.CleanCommand;
import dev.trough.workstation.mss.MssCommand;
import dev.trough.workstation.report.ReportCommand;
import dev.trough.workstation.run.RunCommand;
import dev.trough.workstation.spectral.ExponentCommand;
import dev.trough.workstation.spectral.PacCommand;
import dev.trough.workstation.study.AnalyzeMssCommand;
import dev.trough.workstation.triggers.TriggersCommand;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Every command. Describing one takes milliseconds, so a run builds only the branch it names. */
final class CommandTree {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          CheckCommand.class,
          RunCommand.class,
          TriggersCommand.class,
          MssCommand.class,
          InfoCommand.class,
          ReportCommand.class,
          ConvertCommand.class,
          CleanCommand.class,
          AnalyzeCommand.class,
          ContactsCommand.class,
          SimulateCommand.class,
          DevicesCommand.class,
          LatencyCommand.class,
          CompletionCommand.class);
  private static final List<Class<?>> STUDIES =
      List.of(
          AnalyzeMssCommand.class,
          ExponentCommand.class,
          PacCommand.class,
          BoldCommand.class,
          SpikesCommand.class,
          ConesCommand.class);

  private CommandTree() {}

  static CommandLine whole() {
    return branchFor(List.of());
  }

  /** The command that {@code words} begin with, or all commands where they name none. */
  static CommandLine branchFor(List<String> words) {
    CommandLine root = new CommandLine(new TroughCommand());
    for (Class<?> command : named(COMMANDS, words, 0)) {
      CommandLine branch = new CommandLine(command);
      root.addSubcommand(branch);
      if (command == AnalyzeCommand.class) {
        named(STUDIES, words, 1).forEach(branch::addSubcommand);
      }
    }
    return root.setHelpFactory(CurrentNamesHelp::new);
  }

  private static List<Class<?>> named(List<Class<?>> commands, List<String> words, int position) {
    String word = position < words.size() ? words.get(position) : "";
    for (Class<?> command : commands) {
      if (Objects.requireNonNull(command.getAnnotation(Command.class)).name().equals(word)) {
        return List.of(command);
      }
    }
    return commands;
  }
}
