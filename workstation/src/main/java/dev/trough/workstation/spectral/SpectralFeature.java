package dev.trough.workstation.spectral;

import dev.trough.analysis.mr.Findings;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.core.internal.spectral.ExponentMethod;
import dev.trough.core.internal.spectral.SlidingCoupling;
import dev.trough.core.internal.spectral.SlidingExponent;
import dev.trough.workstation.monitor.panel.Panel;
import dev.trough.workstation.monitor.panel.PanelContent;
import dev.trough.workstation.mss.BandConverter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The exponent and coupling in a run. Any option of either switches it on. */
@Command
public final class SpectralFeature implements LiveFeature {
  private static final double EXPONENT_WINDOW_SECONDS = 4;
  private static final double COUPLING_WINDOW_SECONDS = 15;
  private static final Band ALPHA = new Band(8, 12);
  private static final Band HIGH_GAMMA = new Band(70, 150);

  @Option(
      names = "--exponent",
      description =
          "Follow the 1/f exponent: in the monitor, and as LABEL_exponent in --out and LSL.")
  private boolean exponent;

  @Option(names = "--exponent-window", paramLabel = "S", description = "From 2 to 20. Default: 4.")
  private @Nullable Double exponentSeconds;

  @Option(
      names = "--exponent-fit",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "Frequencies to fit. Default: 10:100, up to a third of the rate.")
  private @Nullable Band fitRange;

  @Option(
      names = "--pac",
      description =
          "Follow phase-amplitude coupling: in the monitor, and as LABEL_pac in --out and LSL.")
  private boolean coupling;

  @Option(
      names = "--pac-phase",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "The slow band. Default: 8:12.")
  private @Nullable Band phaseBand;

  @Option(
      names = "--pac-amplitude",
      paramLabel = "LOW:HIGH",
      converter = BandConverter.class,
      description = "The fast band. Default: 70:150, or what the rate allows.")
  private @Nullable Band amplitudeBand;

  @Option(names = "--pac-window", paramLabel = "S", description = "Default: 15.")
  private @Nullable Double couplingSeconds;

  private final List<Followed> followed = new ArrayList<>();
  private List<String> labels = List.of();

  private record Followed(
      String key, String title, String quantity, String method, SlidingOutput output) {}

  @Override
  public void attach(LiveSetup setup) {
    labels = setup.info().labels();
    if (exponent || exponentSeconds != null || fitRange != null) {
      followed.add(followExponent(setup));
    }
    if (coupling || couplingSeconds != null || phaseBand != null || amplitudeBand != null) {
      followed.add(followCoupling(setup));
    }
    followed.forEach(one -> setup.add(one.output));
  }

  public List<Panel> panels() {
    return followed.stream()
        .map(one -> new Panel(one.title, channel -> content(one, channel)))
        .toList();
  }

  /** Each channel's last value, where it has one. */
  @Override
  public void finish(Findings findings) {
    for (Followed one : followed) {
      double[] latest = one.output.trend().latest();
      Map<String, Double> byLabel = new LinkedHashMap<>();
      for (int channel = 0; channel < latest.length; channel++) {
        if (Double.isFinite(latest[channel])) {
          byLabel.put(labels.get(channel), latest[channel]);
        }
      }
      findings.put(
          one.key,
          Map.of("method", one.method, "delaySeconds", one.output.delaySeconds(), "last", byLabel));
      if (one.output.trend().isEmpty()) {
        findings.warn(
            Text.format(
                "%s needs %.0f s of signal, so it has no value; run for longer",
                "--" + one.key, Math.ceil(one.output.warmUpSeconds())));
      }
    }
  }

  private Followed followExponent(LiveSetup setup) {
    double rateHz = setup.info().rateHz();
    Band passBand = new Band(0, rateHz / 2);
    Band range = fitRange == null ? ExponentMethod.defaultRange(rateHz, passBand) : fitRange;
    ExponentMethod.checkRange(range, rateHz, passBand);
    double seconds = Objects.requireNonNullElse(exponentSeconds, EXPONENT_WINDOW_SECONDS);
    SlidingExponent stage = new SlidingExponent(labels.size(), rateHz, seconds, range);
    return new Followed(
        "exponent",
        "1/f exponent",
        "χ",
        Text.format("Fitted over %s in windows of %s s.", Bands.text(range), Text.number(seconds)),
        new SlidingOutput(setup, "exponent", stage, stage::push, stage.exponent()));
  }

  private Followed followCoupling(LiveSetup setup) {
    double rateHz = setup.info().rateHz();
    Band slow = Objects.requireNonNullElse(phaseBand, ALPHA);
    Band fast = amplitudeBand == null ? defaultAmplitudeBand(rateHz) : amplitudeBand;
    double seconds = Objects.requireNonNullElse(couplingSeconds, COUPLING_WINDOW_SECONDS);
    SlidingCoupling stage = new SlidingCoupling(labels.size(), rateHz, slow, fast, seconds);
    return new Followed(
        "pac",
        "Phase-amplitude coupling",
        "Özkurt's strength",
        Text.format(
            "Phase of %s and amplitude of %s in windows of %s s.",
            Bands.text(slow), Bands.text(fast), Text.number(seconds)),
        new SlidingOutput(setup, "pac", stage, stage::push, stage.strength()));
  }

  /** Where high gamma does not fit, the upper half of the spectrum. */
  private static Band defaultAmplitudeBand(double rateHz) {
    double topHz =
        Math.min(
            HIGH_GAMMA.highHz(),
            Math.floor(CouplingMethod.highestHz(rateHz, new Band(0, rateHz / 2))));
    return new Band(Math.min(HIGH_GAMMA.lowHz(), Math.floor(topHz / 2)), topHz);
  }

  private PanelContent content(Followed one, int channel) {
    ChannelTrend trend = one.output.trend();
    PanelContent content = new PanelContent().note(one.method);
    if (trend.isEmpty()) {
      return content.note(
          Text.format(
              "The first value comes after %.0f s.", Math.ceil(one.output.warmUpSeconds())));
    }
    double[] latest = trend.latest();
    ChannelTrend.Course course = trend.course(channel);
    return content
        .fact(labels.get(channel), Text.number(latest[channel]))
        .chart(
            "Time (s)",
            one.quantity,
            course.seconds(),
            new PanelContent.Series(labels.get(channel), course.values()))
        .channelMap(one.quantity, latest);
  }
}
