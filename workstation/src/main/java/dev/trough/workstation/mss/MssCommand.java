package dev.trough.workstation.mss;

import dev.trough.core.BadInputException;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough mss}: the pipeline over a file. */
@Command(
    name = "mss",
    description = "Compute the modeled spike signal of a recording and write it as BrainVision.",
    footer = {
      "",
      "Examples:",
      "  trough mss rest.edf --reference FCz --out mss.vhdr",
      "  trough mss rest.edf --channels O1,Oz,O2 --line 50 --windows windows.tsv --out mss.vhdr",
      "  trough mss rest.edf --delay 50 --signal delta-phase --out phase.vhdr"
    })
public final class MssCommand extends Subcommand {
  /** With one, reading and writing get threads of their own. Without, that would only cost time. */
  private static final boolean HAS_SPARE_CORE = Runtime.getRuntime().availableProcessors() > 1;

  /** Threads hand over seldom; one thread keeps its block in the core's cache. */
  private static final int BLOCK_VALUES = HAS_SPARE_CORE ? 1 << 17 : 1 << 14;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(names = "--out", required = true, paramLabel = "FILE.vhdr", description = "The output.")
  private Path out;

  @Option(
      names = "--signal",
      paramLabel = "NAME",
      defaultValue = "mss",
      description = "What to write: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private OutputSignal signal;

  @Option(
      names = "--windows",
      paramLabel = "FILE.tsv",
      description = "Also list the spike windows: delta troughs with unusually high gamma power.")
  private @Nullable Path windowsFile;

  @Mixin private PipelineOptions options;
  @Mixin private InputOptions input;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Mixin private OverwriteOption overwrite;

  /** For another command, given the words that would follow {@code trough mss}. */
  public static void execute(List<String> words, Terminal terminal) throws IOException {
    MssCommand command = new MssCommand();
    new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(words.toArray(String[]::new));
    command.run(terminal);
  }

  @Override
  protected void run(Terminal terminal) throws IOException {
    PipelineSettings settings = options.settings();
    checkWindowsName();
    try (FileRecording whole = input.open(file, terminal)) {
      SignalChoice choice = usable.choice(SignalChoice.Artefacts.OFF);
      UsableSignal chosen = UsableSignal.cut(whole, choice);
      chosen.warnings().forEach(warning -> terminal.warn(file + ": " + warning));
      write(chosen, settings, choice.artefacts() != SignalChoice.Artefacts.OFF, terminal);
    }
  }

  private void write(
      UsableSignal chosen, PipelineSettings settings, boolean checksGamma, Terminal terminal)
      throws IOException {
    Recording recording = chosen.signal();
    try (Recording ahead = HAS_SPARE_CORE ? new PrefetchedRecording(recording) : null) {
      PipelineReader reader = open(ahead == null ? recording : ahead, settings);
      Pipeline pipeline = reader.pipeline();
      SignalInfo written = signal.describe(pipeline.channels());
      Destination destination = Destination.of(out, overwrite.allowed(), recording);
      try (BrainVisionWriter writer =
              new BrainVisionWriter(destination, Metadata.of(chosen.annotated()).derived(written));
          SpikeWindowTable windows =
              windowsFile == null
                  ? null
                  : new SpikeWindowTable(reader, writer.stageSidecar(windowsFile))) {
        Path sidecar = writer.stageSidecar(FileNames.withExtension(out, ".json"));
        Simd.warning().ifPresent(terminal::warn);
        input.polarityDoubt(recording).ifPresent(doubt -> terminal.warn(file + ": " + doubt));
        Neighbours neighbours = Neighbours.of(recording.info(), settings);
        neighbours.inBrief().ifPresent(line -> terminal.warn(file + ": " + line));
        for (String warning : InputAdvice.warnings(recording, options, pipeline)) {
          terminal.warn(file + ": " + warning);
        }
        if (checksGamma) {
          InputAdvice.aboutGamma(recording, options)
              .forEach(line -> terminal.warn(file + ": " + line));
        }
        try (Progress progress = terminal.progress("mss", recording.samples())) {
          copy(reader, writer, progress);
        }
        markBadIntervals(reader.badIntervals(), writer, terminal);
        if (windows != null) {
          windows.write();
        }
        MssSidecar.write(sidecar, spec(), file, pipeline, neighbours);
        writer.commit();
      }
      terminal.out().println(summary(written, reader.sample() + 1));
    }
  }

  /** Also keeps the table from taking the name of one of the other outputs. */
  private void checkWindowsName() {
    if (windowsFile != null && !windowsFile.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")) {
      throw new BadInputException(windowsFile + ": --windows writes a table; end its name in .tsv");
    }
  }

  private PipelineReader open(Recording recording, PipelineSettings settings) {
    try {
      if (recording.samples() == 0) {
        throw new BadInputException("it holds no samples; choose another recording");
      }
      return new PipelineReader(recording, settings);
    } catch (BadInputException refusal) {
      throw new BadInputException(file + ": " + refusal.getMessage(), refusal);
    }
  }

  private void copy(PipelineReader reader, BrainVisionWriter writer, Progress progress)
      throws IOException {
    int channels = reader.pipeline().channels().channelCount();
    try (WriteBehind output =
        new WriteBehind(writer, BLOCK_VALUES / channels * channels, HAS_SPARE_CORE)) {
      for (int frames = fill(output.block(), reader);
          frames > 0;
          frames = fill(output.block(), reader)) {
        output.write(frames);
        progress.advance(frames);
      }
    }
  }

  private int fill(float[] block, PipelineReader reader) {
    Pipeline pipeline = reader.pipeline();
    int channels = pipeline.channels().channelCount();
    if (signal == OutputSignal.MSS) {
      return reader.read(block, block.length / channels);
    }
    int offset = 0;
    for (; offset < block.length && reader.next(); offset += channels) {
      signal.of(pipeline).copyTo(block, offset);
    }
    return offset / channels;
  }

  private void markBadIntervals(
      List<Marker> intervals, BrainVisionWriter writer, Terminal terminal) {
    intervals.forEach(writer::mark);
    if (!intervals.isEmpty()) {
      terminal.warn(
          String.format(
              Locale.ROOT,
              "%s: bad samples spoil %d stretch%s of the output, marked Bad Interval (first: %s)",
              file,
              intervals.size(),
              intervals.size() == 1 ? "" : "es",
              intervals.getFirst().description()));
    }
  }

  private String summary(SignalInfo written, long samples) {
    return String.format(
        Locale.ROOT,
        "%s: %s of %d channel%s, %d samples (%.1f s)",
        out,
        signal,
        written.channelCount(),
        written.channelCount() == 1 ? "" : "s",
        samples,
        samples / written.rateHz());
  }
}
