package dev.trough.workstation.analyze;

import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.formats.internal.Version;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every {@code analyze} command shares: inputs in, one folder of finished output out. */
public abstract class AnalysisCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings, folders of recordings or a BIDS root.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Folder for report.html, results.json and the tables.")
  private Path out;

  @Mixin private OverwriteOption overwrite;

  private final String title;

  /** The title is the report's heading. */
  protected AnalysisCommand(String title) {
    this.title = title;
  }

  /** Fills the report. If this throws, no report is written. */
  protected abstract void analyze(List<Path> inputs, Report report, Terminal terminal)
      throws IOException, InterruptedException;

  /** The last chance to change options, before the report records them. */
  void prepare(List<Path> inputs) throws IOException {}

  protected OutputFolder outputFolder() {
    return new OutputFolder(out, overwrite.allowed());
  }

  @Override
  protected final void run(Terminal terminal) throws IOException, InterruptedException {
    outputFolder().checkUsable();
    prepare(List.copyOf(inputs));
    Origin origin =
        new Origin(
            Version.current(),
            spec().qualifiedName(),
            inputs.stream().map(Path::toString).toList(),
            Provenance.settings(spec()));
    Report report = new Report(title, origin);
    analyze(List.copyOf(inputs), report, terminal);
    report.warnings().forEach(terminal::warn);
    terminal.out().println("Report: " + report.writeTo(outputFolder()));
  }
}
