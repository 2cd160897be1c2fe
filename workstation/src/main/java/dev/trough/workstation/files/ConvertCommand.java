package dev.trough.workstation.files;

import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trough convert}: a recording in another format. */
@Command(
    name = "convert",
    description = "Write a recording as BrainVision, EDF+, BDF or TSV, and say what that loses.",
    footer = {
      "",
      "Examples:",
      "  trough convert session.xdf session.vhdr",
      "  trough convert samples.csv samples.edf --input-rate 250 --unit mV",
      "  trough convert net.raw net.vhdr --positions GSN-HydroCel-256.sfp"
    })
public final class ConvertCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The output, whose name ends in .vhdr, .edf, .bdf or .tsv.")
  private Path out;

  @Mixin private InputOptions input;
  @Mixin private OverwriteOption overwrite;

  @Override
  protected void run(Terminal terminal) throws IOException {
    OutputFormat format = OutputFormat.of(out);
    try (Recording recording = input.open(file, terminal)) {
      Destination destination = Destination.of(out, overwrite.allowed(), recording);
      List<String> losses;
      try (Progress progress =
          terminal.progress("convert", format.passes() * recording.samples())) {
        losses = format.write(recording, destination, progress::advance);
      }
      losses.forEach(loss -> terminal.warn(out + ": " + loss));
      terminal.out().println(out + ": " + InfoText.size(recording));
    }
  }
}
