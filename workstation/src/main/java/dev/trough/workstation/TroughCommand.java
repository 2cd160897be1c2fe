package dev.trough.workstation;

import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.demo.DemoCommand;
import dev.trough.workstation.devices.DevicesCommand;
import dev.trough.workstation.devices.SimulateCommand;
import dev.trough.workstation.epilepsy.ContactsCommand;
import dev.trough.workstation.files.ConvertCommand;
import dev.trough.workstation.files.InfoCommand;
import dev.trough.workstation.latency.LatencyCommand;
import dev.trough.workstation.mr.CleanCommand;
import dev.trough.workstation.mss.MssCommand;
import dev.trough.workstation.run.RunCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The root of the command line. */
@Command(
    name = "trough",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = TroughCommand.Version.class,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      MssCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      CleanCommand.class,
      AnalyzeCommand.class,
      ContactsCommand.class,
      SimulateCommand.class,
      DevicesCommand.class,
      LatencyCommand.class
    })
final class TroughCommand {
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"trough " + Provenance.version()};
    }
  }
}
