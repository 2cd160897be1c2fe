package dev.trough.workstation.triggers;

import dev.trough.analysis.batch.Batch;
import dev.trough.analysis.batch.Failures;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.triggers.Sweep;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.events.EventChoice;
import dev.trough.formats.internal.format.RecordingFinder;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.analyze.AnalysisCommand;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.PluginOptions;
import dev.trough.workstation.files.EventOptions;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import dev.trough.workstation.mss.PipelineOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough triggers}: a protocol on recordings, in signal time. */
@Command(
    name = "triggers",
    description = "Try a protocol on recordings: when it would fire, and how accurately.",
    footer = {
      "",
      "Writes triggers.tsv, results.json and report.html. Each recording begins the protocol anew.",
      "Annotations that last, or those of --events, each get their own rate.",
      "",
      "Examples:",
      "  trough triggers rest.edf --protocol mu-tms.toml --out mu",
      "  trough triggers night.edf --protocol slow-wave-clicks.toml --events stages.tsv --out"
          + " night",
      "  trough triggers rest/ --trigger-on trough:Oz --sweep gate.confidence=0.6,0.8,0.9 --out oz"
    })
public final class TriggersCommand extends AnalysisCommand {
  /** A comma that is not within a list or a table. */
  private static final Pattern BETWEEN_VALUES = Pattern.compile(",(?![^\\[{]*[]}])");

  @Mixin private ProtocolOptions protocol;

  @Option(
      names = "--sweep",
      paramLabel = "KEY=A,B,...",
      description = "Also try these values of a protocol's key; repeat it for all combinations.")
  private List<String> sweeps = new ArrayList<>();

  @Mixin private InputOptions input;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Mixin private PipelineOptions pipeline;
  @Mixin private EventOptions events;
  @Mixin private PluginOptions plugins;

  public TriggersCommand() {
    super("Triggers");
  }

  @Override
  protected void analyze(List<Path> inputs, Report report, Terminal terminal) throws IOException {
    outputFolder().checkFree(List.of(Replays.TABLE_FILE));
    TriggerPlan plan =
        protocol.plan(plugins.load(terminal)).orElseThrow(ProtocolOptions::noneGiven);
    PipelineSettings settings = pipeline.settings(ProtocolOptions.PIPELINE_DEFAULTS);
    List<Path> files = RecordingFinder.find(inputs);
    List<String> names =
        Batch.shortNames(files.stream().map(file -> file.toAbsolutePath().toString()).toList());
    Replays replays = new Replays(plan, settings, sweep(), files.size() > 1);
    Failures failures = new Failures();
    SignalChoice choice = usable.choice(SignalChoice.Artefacts.OFF);
    int done = 0;
    try (Progress progress = terminal.progress("Replaying", files.size() * replays.steps())) {
      for (int index = 0; index < files.size(); index++) {
        Path file = files.get(index);
        String name = names.get(index);
        Consumer<String> warn = words -> report.warn(name + ": " + Batch.withoutPath(words, file));
        try (FileRecording whole = input.open(file, warn)) {
          UsableSignal signal = UsableSignal.inPlace(whole, choice);
          signal.warnings().forEach(warn);
          Recording recording = signal.signal();
          input.polarityDoubt(recording).ifPresent(warn);
          replays.add(name, recording, annotations(recording), progress, warn);
          done++;
        } catch (BadInputException bad) {
          failures.add(file.toString(), Batch.withoutPath(String.valueOf(bad.getMessage()), file));
        }
      }
      progress.complete();
    }
    if (done == 0) {
      throw failures.asException();
    }
    failures.addTo(report, List.of());
    replays.addTo(report, terminal);
  }

  private Sweep sweep() {
    Map<String, List<String>> valuesByKey = new LinkedHashMap<>();
    for (String sweep : sweeps) {
      String[] keyAndValues = sweep.split("=", 2);
      List<String> values =
          keyAndValues.length < 2
              ? List.of()
              : BETWEEN_VALUES.splitAsStream(keyAndValues[1]).map(String::strip).toList();
      if (values.isEmpty() || valuesByKey.put(keyAndValues[0].strip(), values) != null) {
        throw new BadInputException(
            "--sweep cannot be '" + sweep + "'; give each key once, as in gate.confidence=0.6,0.9");
      }
    }
    return new Sweep(valuesByKey);
  }

  private List<Event> annotations(Recording recording) throws IOException {
    EventChoice choice = events.choice();
    return choice.isEmpty()
        ? recording.markers().stream().map(marker -> Event.of(marker, recording.info())).toList()
        : choice.in(recording);
  }
}
