package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A contact with a provisional name, such as B3: the array it seems to lie in, and a number. */
public record Contact(String group, int number, Spot spot) {
  private static final double WIDEST_PITCH_MILLIMETRES = 12;
  private static final double PITCH_TOLERANCE = 1.3;
  private static final int LETTERS = 26;

  public String name() {
    return group + number;
  }

  /** Arrays are lettered from left to right, and numbered outwards from one end or corner. */
  public static List<Contact> named(List<Spot> spots) {
    List<Spot> contacts =
        spots.stream()
            .filter(Spot::isContact)
            .sorted(Comparator.comparingDouble(spot -> spot.centre().xMillimetres()))
            .toList();
    CubeIndex<Spot> cells = new CubeIndex<>(contacts, Spot::centre, WIDEST_PITCH_MILLIMETRES);
    Set<Spot> taken = new HashSet<>();
    List<Contact> named = new ArrayList<>();
    int arrays = 0;
    for (Spot seed : contacts) {
      if (taken.add(seed)) {
        String group = letters(arrays++);
        List<Spot> array = fromOneEnd(arrayAround(seed, cells, taken));
        for (int i = 0; i < array.size(); i++) {
          named.add(new Contact(group, i + 1, array.get(i)));
        }
      }
    }
    return named;
  }

  /** Two contacts belong together when each is about as near the other as its nearest. */
  private static List<Spot> arrayAround(Spot seed, CubeIndex<Spot> cells, Set<Spot> taken) {
    List<Spot> array = new ArrayList<>(List.of(seed));
    for (int next = 0; next < array.size(); next++) {
      Spot member = array.get(next);
      for (Spot other : cells.near(member.centre())) {
        double pitch = Math.min(pitchAt(member, cells), pitchAt(other, cells));
        if (distance(member, other) <= PITCH_TOLERANCE * pitch && taken.add(other)) {
          array.add(other);
        }
      }
    }
    return array;
  }

  private static double pitchAt(Spot spot, CubeIndex<Spot> cells) {
    return cells.near(spot.centre()).stream()
        .filter(other -> !other.equals(spot))
        .mapToDouble(other -> distance(spot, other))
        .min()
        .orElse(WIDEST_PITCH_MILLIMETRES);
  }

  private static List<Spot> fromOneEnd(List<Spot> array) {
    Position middle =
        Mass.total(array.stream().map(spot -> new Mass(spot.centre(), 1)).toList()).place();
    Spot end =
        array.stream()
            .max(Comparator.comparingDouble(spot -> spot.centre().millimetresTo(middle)))
            .orElseThrow();
    return array.stream().sorted(Comparator.comparingDouble(spot -> distance(end, spot))).toList();
  }

  private static double distance(Spot first, Spot second) {
    return first.centre().millimetresTo(second.centre());
  }

  private static String letters(int index) {
    String last = Character.toString('A' + index % LETTERS);
    return index < LETTERS ? last : letters(index / LETTERS - 1) + last;
  }
}
