package dev.trough.workstation.mr;

import dev.trough.analysis.mr.CleanReport;
import dev.trough.analysis.mr.CleanSettings;
import dev.trough.analysis.mr.Findings;
import dev.trough.analysis.mr.RecordingCleaner;
import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.Report;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.InputRateOptions;
import dev.trough.workstation.files.TimeRangeOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough clean}: from a scanner recording to a cleaned one and its report. */
@Command(
    name = "clean",
    sortOptions = false,
    description = {
      "Remove an MR scanner's artefacts from a recording.",
      "Finds each scan, with or without markers, and subtracts the gradient artefact; then the"
          + " pulse, fan and pump artefacts where they are present. Writes the recording with its"
          + " markers, and beside it NAME-report.html and NAME-report.json."
    },
    footer = {
      "",
      "Examples:",
      "  trough clean scan.vhdr --out clean.vhdr",
      "  trough clean scan.vhdr --out clean.vhdr --volume-marker 'S 99' --output-rate 1000",
      "  trough clean scan.vhdr --out clean.vhdr --outside ward.edf --template best"
    })
public final class CleanCommand extends Subcommand {
  private static final double LOWEST_RATE_HZ = 50;
  private static final double HIGHEST_RATE_HZ = 25_000;
  private static final double PUBLISHED_HIGH_PASS_HZ = 1;
  private static final double LOWEST_HIGH_PASS_HZ = 0.1;
  private static final double HIGHEST_HIGH_PASS_HZ = 20;

  @Parameters(paramLabel = "FILE", description = "The raw recording from the scanner.")
  private Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.vhdr",
      description = "The cleaned recording.")
  private Path out;

  @Option(
      names = "--volume-marker",
      paramLabel = "TEXT",
      description = "The scanner's marker (default: a usual one, such as R128, or none).")
  private @Nullable String volumeMarker;

  @Option(
      names = {"--output-rate", "--rate"},
      paramLabel = "HZ",
      description = "The output's rate (default: 500).")
  private double rateHz = CleanSettings.DEFAULTS.outputHz();

  @Option(
      names = "--high-pass",
      paramLabel = "HZ",
      description = "High-pass the output, without phase shift (default: none).")
  private @Nullable Double highPassHz;

  @Option(
      names = "--outside",
      paramLabel = "FILE",
      description =
          "The same channels recorded outside the scanner, for Q, the search and the SVD.")
  private @Nullable Path outsideFile;

  @Option(
      names = "--as-published",
      description = "As in the thesis: a sequential template, and a high-pass at 1 Hz.")
  private boolean asPublished;

  @Mixin private GradientOptions gradient;
  @Mixin private ResidualOptions residual;
  @Mixin private InputRateOptions input;
  @Mixin private TimeRangeOptions time;
  @Mixin private OverwriteOption overwrite;

  @Override
  protected void run(Terminal terminal) throws IOException {
    CleanSettings settings = settings();
    try (FileRecording whole = input.open(file, terminal);
        Recording outside = outsideFile == null ? null : input.open(outsideFile, terminal)) {
      Recording recording = time.range().cut(whole);
      Path folder = Objects.requireNonNull(out.toAbsolutePath().getParent());
      RecordingCleaner cleaner =
          namingFile(() -> new RecordingCleaner(recording, settings, folder));
      Recording[] inputs =
          Stream.of(recording, outside).filter(Objects::nonNull).toArray(Recording[]::new);
      Destination destination = Destination.of(out, overwrite.allowed(), inputs);
      List<String> comments = List.of("Cleaned by trough " + Version.current());
      try (BrainVisionWriter writer =
          new BrainVisionWriter(destination, metadata(recording, cleaner), comments)) {
        write(cleaner, outside, writer, terminal);
      }
    }
  }

  private void write(
      RecordingCleaner cleaner,
      @Nullable Recording outside,
      BrainVisionWriter writer,
      Terminal terminal)
      throws IOException {
    Path page = writer.stageSidecar(beside("-report.html"));
    Path results = writer.stageSidecar(beside("-report.json"));
    Findings findings;
    try (Progress progress = terminal.progress("Cleaning", cleaner.progressSteps())) {
      findings = cleaner.clean(outside, writer::write, progress::advance);
      progress.complete();
    } catch (BadInputException refusal) {
      throw inFile(refusal);
    }
    findings.markers().forEach(writer::mark);
    CleanReport description = new CleanReport(findings);
    Report report = description.build(origin());
    Files.writeString(page, report.html());
    Files.writeString(results, report.json());
    writer.commit();
    findings.warnings().forEach(warning -> terminal.warn(file + ": " + warning));
    description.summary().forEach(terminal::print);
    terminal.out().println("Wrote " + out);
    terminal.out().println("Report: " + beside("-report.html"));
  }

  private CleanSettings settings() {
    highPassHz = Objects.requireNonNullElse(highPassHz, asPublished ? PUBLISHED_HIGH_PASS_HZ : 0);
    if (highPassHz != 0) {
      Ranges.within("--high-pass", highPassHz, LOWEST_HIGH_PASS_HZ, HIGHEST_HIGH_PASS_HZ);
    }
    return new CleanSettings(
        Ranges.within("--output-rate", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ),
        highPassHz,
        volumeMarker,
        gradient.settings(asPublished),
        residual.fan(),
        residual.pump(),
        residual.pulse());
  }

  /** A marker on one of the last input samples would otherwise round to beyond the end. */
  private static Metadata metadata(Recording recording, RecordingCleaner cleaner) {
    Metadata derived = Metadata.of(recording).derived(cleaner.outputInfo());
    long end = cleaner.outputSamples();
    return derived.withMarkers(
        derived.markers().stream()
            .map(
                marker ->
                    marker.sample() == end
                        ? new Marker(
                            end - 1, 1, marker.type(), marker.description(), marker.channel())
                        : marker)
            .toList());
  }

  private Origin origin() {
    return new Origin(
        Version.current(),
        spec().qualifiedName(),
        List.of(file.toString()),
        Provenance.settings(spec()));
  }

  private Path beside(String ending) {
    return out.resolveSibling(out.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ending);
  }

  private RecordingCleaner namingFile(Supplier<RecordingCleaner> construction) {
    try {
      return construction.get();
    } catch (BadInputException refusal) {
      throw inFile(refusal);
    }
  }

  private BadInputException inFile(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.contains(file.toString())
        ? refusal
        : new BadInputException(file + ": " + message, refusal);
  }
}
