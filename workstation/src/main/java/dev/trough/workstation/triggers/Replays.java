package dev.trough.workstation.triggers;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.triggers.LockedAverage;
import dev.trough.analysis.triggers.StageRates;
import dev.trough.analysis.triggers.Stimulation;
import dev.trough.analysis.triggers.Sweep;
import dev.trough.analysis.triggers.TrialTally;
import dev.trough.analysis.triggers.TriggerSections;
import dev.trough.bridge.TriggerReplay;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.table.TsvWriter;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** One plan and its sweep, taken over one recording after another. The rows wait on disk. */
final class Replays {
  static final String TABLE_FILE = "triggers.tsv";

  private static final int STEPS_PER_PASS = 100;

  private final TriggerPlan plan;
  private final PipelineSettings settings;
  private final TriggerReplay.Outline outline;
  private final Sweep sweep;
  private final boolean namesFiles;
  private final LockedAverage average;
  private final StageRates stages = new StageRates();
  private final List<Stimulation> results = new ArrayList<>();
  private final List<Path> tables = new ArrayList<>();
  private final Path scratch;
  private final Map<String, Object> described = new LinkedHashMap<>();

  /** Checks the plan, and each combination of the sweep. All of them share one seed. */
  Replays(TriggerPlan given, PipelineSettings settings, Sweep sweep, boolean namesFiles)
      throws IOException {
    this.settings = settings;
    this.sweep = sweep;
    this.namesFiles = namesFiles;
    outline = TriggerReplay.Outline.of(given, settings);
    OptionalLong seed = outline.seed();
    plan = seed.isEmpty() ? given : given.withChange("seed", Long.toString(seed.getAsLong()));
    for (Sweep.Point point : sweep.points()) {
      TriggerReplay.Outline.of(planAt(point), settings);
    }
    average = new LockedAverage(outline.band(), outline.conditions());
    scratch = Files.createTempDirectory("trough-triggers-");
    scratch.toFile().deleteOnExit();
  }

  private TriggerPlan planAt(Sweep.Point point) {
    TriggerPlan changed = plan;
    for (Map.Entry<String, String> setting : point.settings().entrySet()) {
      changed = changed.withChange(setting.getKey(), setting.getValue());
    }
    return changed;
  }

  /** Of the progress, for each recording. */
  long steps() {
    return STEPS_PER_PASS * (1L + sweep.points().size());
  }

  /** A recording that the plan or any combination does not fit is refused before it counts. */
  void add(
      String name,
      Recording recording,
      List<Event> annotations,
      Progress progress,
      Consumer<String> warn)
      throws IOException {
    TriggerReplay replay = new TriggerReplay(recording, settings, plan);
    List<Stimulation> swept = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      Path table = newTable("sweep");
      TriggerReplay.Result result =
          new TriggerReplay(recording, settings, planAt(point))
              .run(table, new Ticker(recording, progress));
      swept.add(Stimulation.read(name, result.seconds(), table));
    }
    Path table = newTable(Integer.toString(tables.size()));
    LockedAverage.Pass pass = average.new Pass(recording.info().rateHz());
    TriggerReplay.Result result =
        replay.run(
            table,
            new Ticker(recording, progress) {
              @Override
              public void onSample(double microvolts) {
                super.onSample(microvolts);
                pass.push(microvolts);
              }

              @Override
              public void onRow(TriggerRow row, double trueDegrees) {
                if (row.outcome() != TriggerRow.Outcome.WITHHELD && row.pulse() == 1) {
                  pass.addTrial(row.condition(), row.onsetSeconds());
                }
              }
            });
    Stimulation stimulation = Stimulation.read(name, result.seconds(), table);
    described.putAll(result.protocol());
    tables.add(table);
    results.add(stimulation);
    stages.add(stimulation, annotations);
    for (int point = 0; point < swept.size(); point++) {
      sweep.points().get(point).tally().add(swept.get(point));
    }
    if (stimulation.given().isEmpty()) {
      warn.accept(
          stimulation.withheld().isEmpty()
              ? "nothing fired, as no opportunity came; loosen the gates, or check the channel"
              : "nothing fired; the report says why each opportunity was withheld");
    }
  }

  private Path newTable(String stem) throws IOException {
    Path table = scratch.resolve(stem + ".tsv");
    Files.deleteIfExists(table);
    table.toFile().deleteOnExit();
    return table;
  }

  void addTo(Report report, Terminal terminal) {
    described.remove("visits"); // They differ from one recording to the next.
    outline.seed().ifPresent(seed -> report.result("seed", seed));
    report.result("protocol", described);
    outline.warnings().forEach(report::warn);
    report.attach(TABLE_FILE, this::writeTable);
    new TriggerSections(results, outline.conditions()).addTo(report);
    average.addTo(report);
    stages.addTo(report);
    sweep.addTo(report);
    String seed = outline.seed().isEmpty() ? "" : " with seed " + outline.seed().getAsLong();
    report.methods(
        "Each recording was taken through "
            + outline.name()
            + seed
            + ", from its start and one sample at a time, as in a dry run. A rig adds the jitter of"
            + " its blocks and wires, and real stimuli change the signal.");
    terminal.print(outline.name() + seed + ": " + TrialTally.of(results).line());
    sweep.points().forEach(point -> terminal.print(point.name() + ": " + point.tally().line()));
  }

  /** Where there are several recordings, a last column names each row's. */
  private void writeTable(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int index = 0; index < tables.size(); index++) {
        String ending = namesFiles ? "\t" + TsvWriter.cell(results.get(index).name()) + "\n" : "\n";
        try (BufferedReader lines = Files.newBufferedReader(tables.get(index))) {
          String header = lines.readLine();
          if (index == 0) {
            out.write(header + (namesFiles ? "\tfile\n" : "\n"));
          }
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            out.write(line + ending);
          }
        }
      }
    }
  }

  /** Moves the progress through one pass. */
  private static class Ticker implements TriggerReplay.Listener {
    private final Progress progress;
    private final long samplesPerStep;
    private long samples;

    Ticker(Recording recording, Progress progress) {
      this.progress = progress;
      samplesPerStep = Math.max(1, Math.ceilDiv(recording.samples(), STEPS_PER_PASS));
    }

    @Override
    public void onSample(double microvolts) {
      if (++samples % samplesPerStep == 0) {
        progress.advance(1);
      }
    }
  }
}
