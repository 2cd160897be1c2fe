package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.core.internal.spectral.SlidingCoupling;
import dev.trough.core.internal.spectral.SlidingExponent;
import dev.trough.core.signal.SignalInfo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The 1/f exponent or the coupling in a run: its stage, its panel and its last values. */
public final class LiveSpectra {
  private static final Band HIGH_GAMMA = new Band(70, 150);

  private final LiveSetup setup;
  private final String key;
  private final Supplier<String> method;
  private final SlidingOutput output;

  private LiveSpectra(LiveSetup setup, String key, Supplier<String> method, SlidingOutput output) {
    this.setup = setup;
    this.key = key;
    this.method = method;
    this.output = output;
  }

  /** Without a range to fit, the usual one for the rate and for any low-pass that shows. */
  public static void attachExponent(LiveSetup setup, double seconds, @Nullable Band fit) {
    SignalInfo info = setup.info();
    SlidingExponent stage =
        fit == null
            ? new SlidingExponent(info.channelCount(), info.rateHz(), seconds)
            : new SlidingExponent(info.channelCount(), info.rateHz(), seconds, fit);
    Supplier<Optional<String>> lowPass =
        () ->
            stage.lowPassHz().stream()
                .mapToObj(
                    hz ->
                        "a low-pass filter bends the spectrum above "
                            + number(hz)
                            + " Hz, "
                            + (fit == null
                                ? "so the exponent is fitted below it"
                                : "which steepens the exponent; end --exponent-fit there"))
                .findFirst();
    Supplier<String> method =
        () ->
            "Fitted over %s, without peaks, in windows of %s s%s."
                .formatted(
                    text(stage.range()),
                    Ranges.plain(seconds),
                    lowPass.get().map(note -> "; " + note).orElse(""));
    setup.atEnd(_ -> lowPass.get().ifPresent(setup::warn));
    SlidingOutput output =
        new SlidingOutput(setup, "exponent", stage, stage::push, stage.exponent());
    new LiveSpectra(setup, "exponent", method, output).attach("1/f exponent", "χ");
  }

  /** Without a fast band, high gamma or as much of it as the rate allows. */
  public static void attachCoupling(
      LiveSetup setup, double seconds, Band slow, @Nullable Band amplitude) {
    SignalInfo info = setup.info();
    Band fast = amplitude == null ? defaultAmplitudeBand(info.rateHz()) : amplitude;
    SlidingCoupling stage =
        new SlidingCoupling(info.channelCount(), info.rateHz(), slow, fast, seconds);
    String method =
        "Phase of %s and amplitude of %s in windows of %s s."
            .formatted(text(slow), text(fast), Ranges.plain(seconds));
    SlidingOutput output = new SlidingOutput(setup, "pac", stage, stage::push, stage.strength());
    new LiveSpectra(setup, "pac", () -> method, output)
        .attach("Phase-amplitude coupling", "Özkurt's strength");
  }

  /** Where high gamma does not fit, the upper half of the spectrum. */
  private static Band defaultAmplitudeBand(double rateHz) {
    double topHz =
        Math.min(
            HIGH_GAMMA.highHz(),
            Math.floor(CouplingMethod.highestHz(rateHz, new Band(0, rateHz / 2))));
    return new Band(Math.min(HIGH_GAMMA.lowHz(), Math.floor(topHz / 2)), topHz);
  }

  private static String text(Band band) {
    return number(band.lowHz()) + "-" + number(band.highHz()) + " Hz";
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? Ranges.plain(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue())
        : "n/a";
  }

  private void attach(String title, String quantity) {
    setup.add(output);
    setup.panel(new Panel(title, channel -> content(quantity, channel)));
    setup.atEnd(this::report);
  }

  /** Each channel's last value, where it has one. */
  private void report(LiveSetup.Conclusion end) {
    double[] latest = output.trend().latest();
    Map<String, Double> byLabel = new LinkedHashMap<>();
    for (int channel = 0; channel < latest.length; channel++) {
      if (Double.isFinite(latest[channel])) {
        byLabel.put(setup.info().labels().get(channel), latest[channel]);
      }
    }
    end.put(
        key,
        Map.of("method", method.get(), "delaySeconds", output.delaySeconds(), "last", byLabel));
    if (output.trend().isEmpty()) {
      setup.warn(
          "--%s needs %s s of signal, so it has no value; run for longer"
              .formatted(key, firstValueSeconds()));
    }
  }

  private long firstValueSeconds() {
    return (long) Math.ceil(output.warmUpSeconds());
  }

  private PanelContent content(String quantity, int channel) {
    ChannelTrend trend = output.trend();
    PanelContent content = new PanelContent().note(method.get());
    if (trend.isEmpty()) {
      return content.note("The first value comes after " + firstValueSeconds() + " s.");
    }
    String label = setup.info().labels().get(channel);
    double[] latest = trend.latest();
    ChannelTrend.Course course = trend.course(channel);
    return content
        .fact(label, number(latest[channel]))
        .chart(
            "Time (s)", quantity, course.seconds(), new PanelContent.Series(label, course.values()))
        .channelMap(quantity, latest);
  }
}
