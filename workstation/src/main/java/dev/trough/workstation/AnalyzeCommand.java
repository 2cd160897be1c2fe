package dev.trough.workstation;

import dev.trough.workstation.bold.BoldCommand;
import dev.trough.workstation.epilepsy.ConesCommand;
import dev.trough.workstation.epilepsy.SpikesCommand;
import dev.trough.workstation.spectral.ExponentCommand;
import dev.trough.workstation.spectral.PacCommand;
import dev.trough.workstation.study.AnalyzeMssCommand;
import picocli.CommandLine.Command;

/** The group of whole-recording studies. */
@Command(
    name = "analyze",
    description = "Run a study on recordings and write a report.",
    subcommands = {
      AnalyzeMssCommand.class,
      ExponentCommand.class,
      PacCommand.class,
      BoldCommand.class,
      SpikesCommand.class,
      ConesCommand.class
    })
final class AnalyzeCommand {}
