package dev.trough.workstation;

import dev.trough.bridge.file.BidsTarget;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.bids.BidsExport;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.BidsOptions;
import dev.trough.workstation.files.InfoText;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import dev.trough.workstation.mss.MssCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough convert}: a recording in another format. */
@Command(
    name = "convert",
    description =
        "Write a recording as BrainVision, EDF+, BDF, TSV or BIDS, and say what that loses.",
    footer = {
      "",
      "Examples:",
      "  trough convert session.xdf session.vhdr",
      "  trough convert samples.csv samples.edf --input-rate 250 --unit mV",
      "  trough convert net.raw net.vhdr --positions GSN-HydroCel-256.sfp",
      "  trough convert rest.edf --bids study --subject 01 --task rest --line 50"
    })
final class ConvertCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "The output, whose name ends in .vhdr, .edf, .bdf or .tsv.")
  private @Nullable Path out;

  @Mixin private BidsOptions bids;

  @Option(
      names = "--line",
      paramLabel = "50|60",
      description = "For --bids: the mains frequency, which the MSS also removes.")
  private @Nullable Integer mainsHz;

  @Mixin private InputOptions input;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Mixin private OverwriteOption overwrite;

  @Override
  protected void run(Terminal terminal) throws IOException {
    Optional<BidsTarget> target = bids.target();
    if (target.isPresent() == (out != null)) {
      throw new BadInputException("say where to write: give either an OUT file or --bids ROOT");
    }
    if (mainsHz != null && (out != null || (mainsHz != 50 && mainsHz != 60))) {
      throw new BadInputException(
          "--line takes 50 or 60, and needs --bids; correct it or leave it out");
    }
    if (out == null) {
      export(target.orElseThrow(), terminal);
    } else {
      convert(out, terminal);
    }
  }

  /** A copy keeps every value: what is rejected or found becomes a marker. */
  private FileRecording open(Terminal terminal) throws IOException {
    SignalChoice choice = usable.choice(SignalChoice.Artefacts.OFF);
    FileRecording whole = input.open(file, terminal);
    try {
      return UsableSignal.cut(whole, choice).annotated();
    } catch (IOException | RuntimeException failure) {
      whole.close();
      throw failure;
    }
  }

  private void export(BidsTarget target, Terminal terminal) throws IOException {
    try (FileRecording recording = open(terminal)) {
      BidsExport export =
          new BidsExport(
              recording,
              target,
              mainsHz == null ? OptionalDouble.empty() : OptionalDouble.of(mainsHz));
      Path header;
      try (Progress progress = terminal.progress("convert", recording.samples())) {
        header = export.write(usable.changesMarks(), progress::advance, terminal::warn);
      }
      terminal.print(header + ": " + InfoText.size(recording));
      if (target.hasDerivative()) {
        derive(export, header, terminal);
      }
    }
  }

  /** A recording of which no MSS can be made is still worth having in the data set. */
  private void derive(BidsExport export, Path header, Terminal terminal) throws IOException {
    Path derivative = export.prepareDerivative();
    List<String> words = new ArrayList<>(List.of("--out=" + derivative));
    if (mainsHz != null) {
      words.add("--line=" + mainsHz);
    }
    words.addAll(List.of("--", header.toString()));
    try {
      MssCommand.execute(words, terminal);
    } catch (BadInputException refusal) {
      export.dropDerivative();
      terminal.warn("no MSS is stored: " + refusal.getMessage());
      return;
    }
    try (Recording mss = Recordings.open(derivative)) {
      export.describeDerivative(mss);
    }
  }

  private void convert(Path out, Terminal terminal) throws IOException {
    OutputFormat format = OutputFormat.of(out);
    try (Recording recording = open(terminal)) {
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
