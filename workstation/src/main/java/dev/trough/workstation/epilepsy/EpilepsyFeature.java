package dev.trough.workstation.epilepsy;

import dev.trough.analysis.cones.NetCheck;
import dev.trough.analysis.mr.Findings;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.epilepsy.LiveCones.Apex;
import dev.trough.workstation.monitor.panel.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Spikes and cones in a run. */
@Command
public final class EpilepsyFeature implements LiveFeature {
  private static final double LONGEST_HOLD_SECONDS = 600;

  @Option(names = "--spikes", description = "Detect epileptic spikes and write a marker for each.")
  private boolean detectSpikes;

  @Option(
      names = "--spike-hold",
      paramLabel = "SECONDS",
      description =
          "Hold triggers off for this long after a spike; implies --spikes. Default with --spikes:"
              + " 1. With 0 they are not held.")
  private @Nullable Double holdSeconds;

  @Mixin private DetectorOptions detector;

  @Option(names = "--cones", description = "Count phase cones. It needs electrode positions.")
  private boolean countCones;

  @Mixin private ConeOptions coneOptions;

  private @Nullable LiveSpikes spikes;
  private final List<LiveCones> cones = new ArrayList<>();

  @Override
  public void attach(LiveSetup setup) {
    if (detectSpikes || holdSeconds != null) {
      double hold = holdSeconds == null ? 1 : holdSeconds;
      Ranges.within("--spike-hold", hold, 0, LONGEST_HOLD_SECONDS);
      spikes = new LiveSpikes(setup, detector.criteria(), hold);
      setup.add(spikes);
    }
    if (countCones) {
      double rateHz = setup.info().rateHz();
      ElectrodeMesh mesh =
          NetCheck.mesh(coneOptions.placed(setup.info()), coneOptions.neighbours(), setup::warn);
      AtomicLong total = setup.counter("cones");
      for (Band band : NetCheck.usable(coneOptions.bands(), rateHz, setup::warn)) {
        ConeCounter counter = new ConeCounter(mesh, band, rateHz, coneOptions.criteria());
        cones.add(new LiveCones(setup, counter, total));
      }
      cones.forEach(setup::add);
    }
  }

  public List<Panel> panels() {
    List<Panel> panels = new ArrayList<>();
    if (spikes != null) {
      panels.add(new Panel("Spikes", spikes::panel));
    }
    cones.forEach(
        band -> panels.add(new Panel("Phase cones, " + band.band() + " Hz", band::panel)));
    return panels;
  }

  @Override
  public void finish(Findings findings) {
    if (spikes != null) {
      findings.say("Spikes detected: " + spikes.count());
    }
    List<Apex> apexes = cones.stream().flatMap(band -> band.apex().stream()).toList();
    for (Apex apex : apexes) {
      findings.say(
          Text.format(
              "Cones at %s Hz: most at %s, %.0f stable frames/s at %.1f m/s",
              apex.band(),
              Terminal.oneLine(apex.channel()),
              apex.framesPerSecond(),
              apex.metresPerSecond()));
    }
    if (!cones.isEmpty()) {
      findings.put("coneApexes", apexes);
    }
  }
}
