package dev.trough.analysis.bold;

import dev.trough.core.BadInputException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A weighted sum of regressors' coefficients, to be tested against zero. */
public record ModelContrast(String name, Map<String, Double> weights) {
  private static final Pattern TERM =
      Pattern.compile("([+-]|^)(?:(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9})\\*)?([a-z0-9_]+)");

  static ModelContrast of(Series regressor) {
    return new ModelContrast(regressor.name(), Map.of(regressor.name(), 1.0));
  }

  /** From a sum such as {@code left - right} or {@code 0.5*alpha + 0.5*beta}. */
  public static ModelContrast parse(String name, String sum) {
    String text = sum.toLowerCase(Locale.ROOT).replace('−', '-').replaceAll("\\s", "");
    Map<String, Double> weights = new LinkedHashMap<>();
    Matcher term = TERM.matcher(text);
    int end = 0;
    while (term.find() && term.start() == end) {
      double size = term.group(2) == null ? 1 : Double.parseDouble(term.group(2));
      weights.merge(term.group(3), term.group(1).equals("-") ? -size : size, Double::sum);
      end = term.end();
    }
    weights.values().removeIf(weight -> weight == 0);
    if (end < text.length() || weights.isEmpty()) {
      throw new BadInputException(
          "the contrast "
              + name
              + " is not a sum of regressors; write it like left-right or 0.5*alpha+0.5*beta");
    }
    return new ModelContrast(name, weights);
  }
}
