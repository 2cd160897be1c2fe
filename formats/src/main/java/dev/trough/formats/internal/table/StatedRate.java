package dev.trough.formats.internal.table;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.text.Numbers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sample rate of a text file, from the user or from the file. */
final class StatedRate {
  private static final double TOLERATED_ERROR = 0.01;
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)(?:sampl(?:e|ing)[ _]?(?:rate|freq\\w*)|\\b(?:srate|sfreq|fs|rate|sampling)"
              + "|^time(?=:\\d+Hz))"
              + "(?: ?[(\\[_](k?)Hz[)\\]]?)?[\\s:=]+(?:,\\s*|eeg_)?(\\d+(?:[.,]\\d+)?)\\s*(k?)");
  private static final Pattern AMBIGUOUS = Pattern.compile("\\d{1,2}[.,]\\d{3}");

  private StatedRate() {}

  /** The rate in a line such as {@code Sample Rate = 250 Hz}. */
  static OptionalDouble inTitles(List<String> titles) {
    for (String title : titles) {
      Matcher found = TITLE.matcher(title);
      if (found.find()) {
        boolean kilo = "k".equalsIgnoreCase(found.group(1)) || !found.group(3).isEmpty();
        if (kilo || !AMBIGUOUS.matcher(found.group(2)).matches()) {
          return OptionalDouble.of(Numbers.require(found.group(2), "the rate") * (kilo ? 1000 : 1));
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** The user's rate wins, since a text file's is a guess. */
  static void set(Draft draft, OptionalDouble inFileHz) {
    Double askedHz = draft.options().rateHz();
    if (askedHz == null) {
      draft.setRateHz(inFileHz.orElseThrow(StatedRate::missing));
      return;
    }
    draft.setRateHz(askedHz);
    if (Math.abs(inFileHz.orElse(askedHz) / askedHz - 1) > TOLERATED_ERROR) {
      draft.warn(
          "it suggests " + Numbers.rough(inFileHz.getAsDouble()) + " Hz, but --input-rate is used");
    }
  }

  static BadInputException missing() {
    return new BadInputException("it does not state its sample rate; add --input-rate HZ");
  }
}
