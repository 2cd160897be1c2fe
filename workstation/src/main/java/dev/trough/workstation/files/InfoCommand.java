package dev.trough.workstation.files;

import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.format.RecordingOpener;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough info}: what a recording holds. */
@Command(
    name = "info",
    description = "Describe a recording: its format, channels, rate, length and markers.",
    footer = {
      "",
      "Examples:",
      "  trough info rest.edf",
      "  trough info session.xdf --stream BioSemi --json",
      "  trough info samples.csv --input-rate 250",
      "  trough info sleep.edf --types E1-M2=eog,Pos=other"
    })
public final class InfoCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description =
          "BrainVision, EDF, BDF, GDF, FIF, EEGLAB, EGI .raw or .mff, XDF, OpenBCI text, CSV or"
              + " TSV.")
  private Path file;

  @Option(names = "--json", description = "Print every channel and marker, as JSON.")
  private boolean json;

  @Mixin private InputOptions input;

  @Override
  protected void run(Terminal terminal) throws IOException {
    try (FileRecording recording = RecordingOpener.open(file, input.readOptions())) {
      recording.warnings().forEach(warning -> terminal.warn(file + ": " + warning));
      if (json) {
        InfoJson.print(recording, terminal.out());
      } else {
        new InfoText(recording, terminal.out()).print();
      }
    }
  }
}
