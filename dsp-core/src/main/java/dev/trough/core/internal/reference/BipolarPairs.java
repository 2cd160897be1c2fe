package dev.trough.core.internal.reference;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds adjacent electrodes. Contacts of one shaft or strip pair by number (A1-A2, A2-A3). On the
 * scalp, where C3 and C4 are far apart, the pairs are the longitudinal "double banana". Channels
 * that the user named, and that are not such contacts, pair in the order given.
 */
final class BipolarPairs {
  /** Input indices; the second is taken from the first. */
  record Pair(int first, int second) {}

  private static final Pattern CONTACT = Pattern.compile("(.*?)(\\d{1,6})");
  private static final Pattern SCALP_ONLY = Pattern.compile("FZ|CZ|PZ|OZ|FPZ|FCZ|FP1|FP2");
  private static final Pattern SCALP_ROW = Pattern.compile("FP|AF|F|FC|FT|C|T|CP|TP|P|PO|O|I|A|M");
  private static final List<List<String>> BANANA =
      List.of(
          List.of("FP1", "F7", "T7", "P7", "O1"),
          List.of("FP2", "F8", "T8", "P8", "O2"),
          List.of("FP1", "F3", "C3", "P3", "O1"),
          List.of("FP2", "F4", "C4", "P4", "O2"),
          List.of("FZ", "CZ", "PZ"));

  private BipolarPairs() {}

  static List<Pair> of(SignalInfo input, int[] chosen, boolean named) {
    List<String> keys = input.labels().stream().map(Labels::key).toList();
    boolean scalp = keys.stream().anyMatch(SCALP_ONLY.asMatchPredicate());
    List<Pair> pairs = new ArrayList<>(contacts(keys, chosen, scalp));
    if (scalp && !named) {
      pairs.addAll(0, banana(keys, chosen));
    }
    if (pairs.isEmpty() && named) {
      IntStream.range(1, chosen.length).forEach(i -> pairs.add(new Pair(chosen[i - 1], chosen[i])));
    }
    if (pairs.isEmpty()) {
      throw new BadInputException(
          "no two channels are neighbours by their labels; list a chain with --channels A,B,C");
    }
    return pairs;
  }

  /** Beside scalp channels, a row of the 10-10 system is not taken for a shaft. */
  private static List<Pair> contacts(List<String> keys, int[] chosen, boolean scalp) {
    Map<Contact, Integer> indices = new LinkedHashMap<>();
    for (int index : chosen) {
      Matcher label = CONTACT.matcher(keys.get(index));
      if (label.matches() && !(scalp && SCALP_ROW.matcher(label.group(1)).matches())) {
        indices.putIfAbsent(new Contact(label.group(1), Integer.parseInt(label.group(2))), index);
      }
    }
    List<Pair> pairs = new ArrayList<>();
    indices.forEach(
        (contact, index) -> {
          Integer next = indices.get(new Contact(contact.shaft(), contact.number() + 1));
          if (next != null) {
            pairs.add(new Pair(index, next));
          }
        });
    return pairs;
  }

  private static List<Pair> banana(List<String> keys, int[] chosen) {
    Map<String, Integer> indices = new HashMap<>();
    for (int index : chosen) {
      indices.putIfAbsent(TenTen.key(keys.get(index)), index);
    }
    List<Pair> pairs = new ArrayList<>();
    for (List<String> chain : BANANA) {
      List<Integer> present =
          chain.stream().filter(indices::containsKey).map(indices::get).toList();
      for (int link = 1; link < present.size(); link++) {
        pairs.add(new Pair(present.get(link - 1), present.get(link)));
      }
    }
    return pairs;
  }

  private record Contact(String shaft, int number) {}
}
