package dev.trough.workstation.analyze;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.batch.Batch;
import dev.trough.analysis.batch.EarlierRun;
import dev.trough.analysis.batch.Screened;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.usable.SignalAccount;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/**
 * An analysis of one recording at a time, whose results are then drawn together. It takes files,
 * folders, a BIDS root, and the output of earlier runs to merge.
 *
 * @param <R> one recording's result: a record that Jackson can write and read back
 */
public abstract class BatchCommand<R> extends AnalysisCommand {
  private static final Set<String> RUN_SETTINGS =
      Set.of("out", "force", "resume", "jobs", "config");

  @Mixin private InputOptions input;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Option(
      names = "--resume",
      description = "Analyse only what DIR has no current result for, and write its report anew.")
  private boolean resume;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Recordings to analyse at once. Default: one per core.")
  private @Nullable Integer jobs;

  private Inputs found = Inputs.NONE;

  private final Class<R> resultType;

  protected BatchCommand(String title, Class<R> resultType) {
    super(title);
    this.resultType = resultType;
  }

  /** Called from several threads at once. A warning gets the file's name put in front. */
  protected abstract R analyzeOne(Recording recording, Consumer<String> warn) throws IOException;

  /** There is at least one result. Their warnings and the failures are in the report already. */
  protected abstract void summarize(List<Analysed<R>> results, Report report, Terminal terminal)
      throws IOException;

  /** Refuses bad settings once, before any recording is opened. */
  protected void checkSettings() throws IOException {}

  /**
   * Options, without their dashes, that only {@link #summarize} uses. They may change on merging.
   */
  protected Set<String> groupSettings() {
    return Set.of();
  }

  /** For a command whose range follows the recording, unless the user has set it. */
  protected Optional<SharedBand<R>> sharedBand() {
    return Optional.empty();
  }

  /** Whether a stored result lacks something that analysing its recording again would give. */
  protected boolean isIncomplete(R result) {
    return false;
  }

  /** Whether turning the recording upside down would change the result. */
  protected boolean dependsOnPolarity() {
    return true;
  }

  /** Whether results keep the file's time under --start, because their onsets are used again. */
  protected boolean keepsFileTime() {
    return false;
  }

  /** Whether {@link #analyzeOne} applies the table of --reject itself. */
  protected boolean rejectsByItself() {
    return false;
  }

  protected final SignalChoice signalChoice() {
    return usable.choice(SignalChoice.Artefacts.MARK);
  }

  /**
   * Progress within a recording, shown only where there is one: several have a bar of their own.
   */
  protected final Progress channelProgress(long steps) {
    boolean alone = found.files().size() == 1;
    PrintWriter err = alone ? spec().commandLine().getErr() : new PrintWriter(Writer.nullWriter());
    return new Terminal(spec().commandLine().getOut(), err).progress("Channels", steps);
  }

  @Override
  protected final OutputFolder outputFolder() {
    OutputFolder folder = super.outputFolder();
    return new OutputFolder(folder.path(), folder.replace() || resume);
  }

  @Override
  final void prepare(List<Path> inputs) throws IOException {
    found = Inputs.search(inputs);
    if (!found.runs().isEmpty()) {
      adoptSettings(found.runs().getFirst(), spec());
    }
    if (jobs != null && jobs < 1) {
      throw new BadInputException("--jobs " + jobs + " would do nothing; give 1 or more");
    }
    var _ = signalChoice();
    checkSettings();
  }

  @Override
  protected final void analyze(List<Path> inputs, Report report, Terminal terminal)
      throws IOException, InterruptedException {
    Set<String> free = new HashSet<>(RUN_SETTINGS);
    free.addAll(groupSettings());
    Batch<R> batch = new Batch<>(report.origin(), free, resultType, outputFolder().path());
    found.failures().forEach(failure -> batch.fail(failure.path(), failure.reason()));
    found.runs().forEach(run -> batch.merge(run, optionsAtDefault()));
    boolean afresh = super.outputFolder().replace() && !resume;
    List<Path> left = new ArrayList<>(afresh ? found.files() : batch.resume(found.files()));
    List<Path> resumed =
        found.files().stream().filter(Predicate.not(Set.copyOf(left)::contains)).toList();
    left.addAll(batch.forget(resumed, this::isIncomplete));
    sharedBand()
        .ifPresent(
            band -> {
              settle(band, batch.known().values(), left);
              left.addAll(batch.forget(resumed, band::isOutdated));
            });
    int done = found.files().size() - left.size();
    if (done > 0) {
      terminal.err().println("Resuming: " + done + " of " + found.files().size() + " are done.");
    }
    int threads = jobs == null ? Runtime.getRuntime().availableProcessors() : jobs;
    try (Progress progress = terminal.progress("Recordings", left.size())) {
      batch.run(left, threads, this::analyzeFile, () -> progress.advance(1));
    }
    List<Analysed<R>> results = batch.finish(report);
    sharedBand().flatMap(band -> band.warning(results)).ifPresent(report::warn);
    BothResults.write(
        report,
        terminal,
        batch.accounts(),
        (page, out) -> summarize(results, page, out),
        batch.hasSecondResults()
            ? (page, out) -> summarize(batch.finishWithoutArtefacts(page), page, out)
            : null);
  }

  private void settle(SharedBand<R> band, Collection<R> known, List<Path> files) {
    if (known.size() + files.size() > 1) {
      Stream<Band> stored =
          known.stream().flatMap(result -> band.use(result).stream()).map(BandUse::usable);
      band.settle(
          Stream.concat(stored, files.parallelStream().flatMap(file -> survey(band, file)))
              .toList());
    }
  }

  /** A recording that fails here does so again when it is analysed, and is listed then. */
  private Stream<Band> survey(SharedBand<R> band, Path file) {
    try (FileRecording recording = input.open(file, _ -> {})) {
      return Stream.of(band.usable(recording));
    } catch (RuntimeException listedLater) {
      return Stream.empty();
    }
  }

  private Set<String> optionsAtDefault() {
    Set<String> names = new HashSet<>();
    Provenance.settings(spec())
        .forEach(
            (name, value) -> {
              String usual =
                  Objects.requireNonNullElse(
                      spec().findOption("--" + name).defaultValue(), "false");
              if (usual.equals(value.toString())
                  || (value instanceof Number number
                      && Numbers.parse(usual).equals(OptionalDouble.of(number.doubleValue())))) {
                names.add(name);
              }
            });
    return names;
  }

  private Screened<R> analyzeFile(Path file, Consumer<String> warn) throws IOException {
    try (FileRecording recording = input.open(file, warn)) {
      if (dependsOnPolarity()) {
        input.polarityDoubt(recording).ifPresent(warn);
      }
      SignalChoice choice = rejectsByItself() ? signalChoice().withoutTable() : signalChoice();
      UsableSignal signal =
          keepsFileTime()
              ? UsableSignal.inPlace(recording, choice)
              : UsableSignal.cut(recording, choice);
      SignalAccount account = signal.account();
      account.warnings().forEach(warn);
      R result = analyzeOne(signal.signal(), warn);
      Optional<FileRecording> clean = signal.withoutArtefacts();
      return new Screened<>(
          result, account, clean.isEmpty() ? null : analyzeAgain(clean.get(), warn));
    }
  }

  private Screened.@Nullable Second<R> analyzeAgain(Recording clean, Consumer<String> warn)
      throws IOException {
    try {
      List<String> warnings = new ArrayList<>();
      return new Screened.Second<>(warnings, analyzeOne(clean, warnings::add));
    } catch (BadInputException refusal) {
      warn.accept(BothResults.withheld(refusal));
      return null;
    }
  }

  /** Spares typing a merged run's settings again: they fill in for the options not given. */
  private static void adoptSettings(EarlierRun run, CommandSpec command) {
    Map<String, Object> present = Provenance.settings(command);
    List<String> added = new ArrayList<>();
    run.settings()
        .forEach(
            (name, value) -> {
              OptionSpec option = command.findOption("--" + name);
              if (option != null
                  && !RUN_SETTINGS.contains(name)
                  && !command.commandLine().getParseResult().hasMatchedOption(option)
                  && !value.toString().equals(Objects.toString(present.get(name)))) {
                List<?> values = value instanceof List<?> several ? several : List.of(value);
                values.forEach(one -> added.add("--" + name + "=" + one));
              }
            });
    if (!added.isEmpty()) {
      CommandLine root = command.root().commandLine();
      List<String> words = new ArrayList<>(root.getParseResult().originalArgs());
      words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), added);
      root.parseArgs(words.toArray(String[]::new));
    }
  }
}
