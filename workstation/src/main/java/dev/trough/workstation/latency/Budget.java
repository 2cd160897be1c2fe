package dev.trough.workstation.latency;

import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.run.Health.Percentiles;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.text.Numbers;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The most that some of the figures may be, in µs. */
record Budget(Map<Quantile, Double> limits) {
  private static final String FORM = "write p99=MICROS[,max=MICROS], with p50, p99, p99.9 or max";

  /** Each item is such as {@code p99=500}. */
  static Budget of(List<String> items) {
    Map<Quantile, Double> limits = new EnumMap<>(Quantile.class);
    for (String item : items) {
      String[] nameAndMicros = item.toLowerCase(Locale.ROOT).split("=", 2);
      String name = nameAndMicros[0].strip();
      Optional<Quantile> named =
          Stream.of(Quantile.values())
              .filter(each -> each.word.equals(name) || each.key().equals(name))
              .findFirst();
      double micros =
          nameAndMicros.length < 2
              ? Double.NaN
              : Numbers.parse(nameAndMicros[1].strip()).orElse(Double.NaN);
      if (named.isEmpty() || !(micros > 0 && Double.isFinite(micros))) {
        throw new BadInputException("--budget cannot be " + Numbers.quote(item) + "; " + FORM);
      }
      if (limits.put(named.get(), micros) != null) {
        throw new BadInputException("--budget names " + name + " twice; give each figure once");
      }
    }
    return new Budget(limits);
  }

  /** One phrase for each figure that is over its limit. */
  List<String> breaches(Percentiles measured) {
    return limits.entrySet().stream()
        .filter(limit -> !(limit.getKey().of(measured) <= limit.getValue()))
        .map(
            limit ->
                Text.format(
                    "%s is %.1f µs, over its budget of %s",
                    limit.getKey().word,
                    limit.getKey().of(measured),
                    Ranges.plain(limit.getValue())))
        .toList();
  }

  Map<String, Double> byKey() {
    Map<String, Double> byKey = new LinkedHashMap<>();
    limits.forEach((quantile, micros) -> byKey.put(quantile.key(), micros));
    return byKey;
  }

  void markOn(XyPlot plot) {
    limits.forEach((quantile, micros) -> plot.markY("budget for " + quantile.word, micros));
  }
}
