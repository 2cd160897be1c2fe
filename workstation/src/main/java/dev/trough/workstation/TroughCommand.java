package dev.trough.workstation;

import dev.trough.formats.internal.Version;
import dev.trough.workstation.config.RigConfig;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root of the command line. */
@Command(
    name = "trough",
    description = "Real-time EEG engine for the modeled spike signal (MSS). Not a medical device.",
    footer = {
      "",
      "Examples:",
      "  trough demo",
      "  trough mss rest.edf --reference FCz --out mss.vhdr",
      "  trough run --source cyton:/dev/ttyUSB0 --record raw.vhdr --monitor 8080",
      "  trough run --help"
    },
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = TroughCommand.Release.class)
final class TroughCommand {
  /** Declared for the help and the sidecars; {@link RigConfig} reads it before parsing. */
  @Option(
      names = RigConfig.OPTION,
      paramLabel = "FILE.toml",
      scope = ScopeType.INHERIT,
      description = "Take options from this file. Flags override it.")
  @Nullable Path config;

  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"trough " + Version.current()};
    }
  }
}
