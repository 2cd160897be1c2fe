package dev.trough.workstation.files;

import dev.trough.bridge.file.ReadOptions;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.PolarityCorrection;
import dev.trough.formats.internal.format.RecordingOpener;
import dev.trough.workstation.cli.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a recording. A subclass names the rate's option, whose former name varies. */
public abstract class FileOptions {
  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The unit that the file's voltages are really in: V, mV, uV or nV.")
  private @Nullable String unit;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The stream to take from an XDF file, by name or number.")
  private @Nullable String stream;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Electrode positions: .sfp, .elc, .locs or electrodes.tsv.")
  private @Nullable Path positions;

  @Option(
      names = "--polarity",
      paramLabel = "normal|inverted",
      description = "The file's sign: inverted (reference minus electrode) is turned over.")
  private @Nullable Polarity polarity;

  @Option(
      names = "--types",
      paramLabel = "LABEL=TYPE,...",
      description =
          "Correct channel types: eeg, eog, ecg, emg, trigger or other."
              + " A label may be a pattern (CQ_*) or a range (Ch2..Ch9).")
  private @Nullable List<String> types;

  protected abstract @Nullable Double inputRateHz();

  public ReadOptions readOptions() {
    return ReadOptions.DEFAULTS
        .withRateHz(inputRateHz())
        .withUnit(unit)
        .withStream(stream)
        .withPositions(positions)
        .withPolarity(polarity)
        .withTypes(types == null ? null : String.join(",", types));
  }

  /** The warning due from a command whose result depends on the recording's sign. */
  public final Optional<String> polarityDoubt(Recording recording) {
    return PolarityCorrection.doubt(recording.polarity(), polarity);
  }

  /** Opens a recording that has a signal, and prints its warnings. */
  public final FileRecording open(Path file, Terminal terminal) {
    return open(file, terminal::warn);
  }

  /** Opens a recording that has a signal, and hands on its warnings, which name the file. */
  public final FileRecording open(Path file, Consumer<String> warn) {
    FileRecording recording = RecordingOpener.open(file, readOptions());
    if (recording.info().channelCount() == 0) {
      recording.close();
      throw new BadInputException(
          file + " holds annotations but no signal; name the recording that they belong to");
    }
    recording.tellWarningsTo(warning -> warn.accept(file + ": " + warning));
    return recording;
  }
}
