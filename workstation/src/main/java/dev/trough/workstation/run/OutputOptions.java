package dev.trough.workstation.run;

import dev.trough.bridge.internal.loop.RecordingPlan;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.internal.record.GapFill;
import dev.trough.bridge.internal.record.RecordingFiles;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.mss.OutputSignal;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a run writes. */
final class OutputOptions {
  @Option(
      names = "--record",
      paramLabel = "FILE.vhdr",
      description = "Record the raw samples and all markers.")
  private @Nullable Path record;

  @Option(names = "--out", paramLabel = "FILE.vhdr", description = "Record the MSS.")
  private @Nullable Path out;

  @Option(
      names = "--lsl-out",
      paramLabel = "NAME",
      description = "Publish the MSS as an LSL stream, and the markers as NAME-markers.")
  private @Nullable String lslName;

  @Option(
      names = "--signal",
      paramLabel = "NAME",
      defaultValue = "mss",
      description = "What those two carry: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private OutputSignal signal;

  @Option(
      names = "--gap-fill",
      paramLabel = "nan|hold",
      defaultValue = "nan",
      description = "What --record holds for lost samples. Default: ${DEFAULT-VALUE}.")
  private GapFill gapFill;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the counters, latency and settings at the end.")
  private @Nullable Path summary;

  @Option(names = "--quiet", description = "Show no status line.")
  private boolean quiet;

  @Mixin private OverwriteOption overwrite;

  /** Refuses, before any device is touched, files that may not be written. */
  void check(Optional<String> playedFile) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path header : recordings()) {
      files.addAll(RecordingFiles.paths(header));
    }
    if (summary != null) {
      files.add(summary);
    }
    List<Path> inputs = playedFile.map(OutputOptions::filesOf).orElse(List.of());
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      new Destination(file, overwrite.allowed(), inputs).check(file);
      Path folder = file.toAbsolutePath().resolveSibling(".").toRealPath();
      if (!seen.add(folder.resolve(FileNames.name(file)))) {
        throw new BadInputException(file + " is named twice; give each output a name of its own");
      }
    }
  }

  List<Path> recordings() {
    return Stream.of(Optional.ofNullable(record), Optional.ofNullable(out))
        .flatMap(Optional::stream)
        .toList();
  }

  RecordingPlan plan(Sidecar sidecar, Disk disk) {
    return new RecordingPlan(record, out, overwrite.allowed(), gapFill, sidecar, disk);
  }

  Optional<String> lslName() {
    return Optional.ofNullable(lslName);
  }

  OutputSignal signal() {
    return signal;
  }

  boolean isQuiet() {
    return quiet;
  }

  void writeSummary(String json) throws IOException {
    if (summary != null) {
      TextOutput.write(summary, json, overwrite);
    }
  }

  /** A played file and, in case it is BrainVision, its companions. */
  private static List<Path> filesOf(String played) {
    String home = System.getProperty("user.home");
    Path path;
    try {
      path = Path.of(played.startsWith("~/") ? home + played.substring(1) : played);
    } catch (InvalidPathException leftToTheDriver) {
      return List.of();
    }
    return Set.of(".vhdr", ".vmrk", ".eeg").contains(FileNames.extension(path))
        ? RecordingFiles.paths(FileNames.withExtension(path, ".vhdr"))
        : List.of(path);
  }
}
