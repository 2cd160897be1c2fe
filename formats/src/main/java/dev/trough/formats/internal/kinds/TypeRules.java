package dev.trough.formats.internal.kinds;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.TriggerCodes;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The user's corrections, such as {@code LAT=emg,CQ_*=other,Ch2..Ch9=eeg}. Later ones win. */
public final class TypeRules {
  private record Rule(String channels, ChannelType type) {}

  private static final Pattern RULE = Pattern.compile("(?s)(.+)[=:]\\s*(\\w+)\\s*");
  private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.([^.].*)");

  private final List<Rule> rules;

  private TypeRules(List<Rule> rules) {
    this.rules = rules;
  }

  /** Labels without a type share the next one, as in {@code LAT,RAT=emg}. */
  public static TypeRules parse(String text) {
    List<Rule> rules = new ArrayList<>();
    List<String> waiting = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Matcher rule = RULE.matcher(item);
      if (rule.matches()) {
        waiting.add(rule.group(1));
        ChannelType type = type(rule.group(2));
        waiting.forEach(channels -> rules.add(new Rule(channels.strip(), type)));
        waiting.clear();
      } else if (!item.isBlank()) {
        waiting.add(item);
      }
    }
    if (!waiting.isEmpty() || rules.isEmpty()) {
      throw new BadInputException(
          "--types gives no type for %s; write LABEL=TYPE, as in --types LAT=emg,Ch9=other"
              .formatted(Numbers.quote(String.join(",", waiting))));
    }
    return new TypeRules(rules);
  }

  private static ChannelType type(String word) {
    return ChannelTypes.ofName(word)
        .filter(type -> type != ChannelType.OTHER || word.matches("(?i)other|misc"))
        .orElseThrow(
            () ->
                new BadInputException(
                    Numbers.quote(word)
                        + " is no channel type; give --types eeg, eog, ecg, emg, trigger or"
                        + " other"));
  }

  /** A channel that is made a trigger also gives markers. */
  public void applyTo(Draft draft) {
    SignalInfo info = new SignalInfo(draft.channels().all(), draft.rateHz());
    for (Rule rule : rules) {
      int[] chosen = choose(rule.channels(), info);
      if (chosen.length == 0) {
        draft.warn("no channel matches " + Numbers.quote(rule.channels()) + " in --types");
      }
      for (int index : chosen) {
        draft.channels().overrule(index, rule.type());
        if (rule.type() == ChannelType.TRIGGER) {
          draft.codes().request(index, TriggerCodes.Style.EACH_CHANGE);
        }
      }
    }
  }

  private static int[] choose(String wanted, SignalInfo info) {
    List<String> labels = info.labels();
    if (info.find(wanted).isEmpty()) {
      Matcher range = RANGE.matcher(wanted);
      if (range.matches()) {
        int first = info.indexOf(range.group(1));
        int last = info.indexOf(range.group(2));
        return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last)).toArray();
      }
      if (wanted.contains("*")) {
        Pattern glob =
            Pattern.compile(
                Stream.of(wanted.split("\\*+", -1))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*", "(?isu)", "")));
        return IntStream.range(0, labels.size())
            .filter(index -> glob.matcher(labels.get(index)).matches())
            .toArray();
      }
    }
    String label = labels.get(info.indexOf(wanted));
    return IntStream.range(0, labels.size()).filter(i -> labels.get(i).equals(label)).toArray();
  }
}
