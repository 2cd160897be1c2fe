package dev.trough.workstation.run;

import dev.trough.bridge.file.BidsTarget;
import dev.trough.bridge.run.GapFill;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.files.BidsOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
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

  @Mixin private BidsOptions bids;
  @Mixin private OverwriteOption overwrite;

  private Optional<BidsTarget> bidsTarget() {
    Optional<BidsTarget> target = bids.target();
    if (target.isPresent() && record != null) {
      throw new BadInputException("--bids names the recording itself; leave --record out");
    }
    return target;
  }

  void addTo(RunPlan.Builder plan) throws IOException {
    Optional<BidsTarget> target = bidsTarget();
    if (target.isPresent()) {
      plan.record(target.get());
    }
    Optional.ofNullable(record).ifPresent(plan::record);
    Optional.ofNullable(out).ifPresent(plan::output);
    Optional.ofNullable(lslName).ifPresent(plan::lsl);
    Optional.ofNullable(summary).ifPresent(plan::summary);
    plan.outputSignal(Signal.valueOf(signal.name())).gapFill(gapFill);
    if (overwrite.allowed()) {
      plan.overwrite();
    }
  }

  boolean isQuiet() {
    return quiet;
  }
}
