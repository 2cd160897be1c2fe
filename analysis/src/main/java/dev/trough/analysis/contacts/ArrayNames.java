package dev.trough.analysis.contacts;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.Vector3;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The user's table of names: each row finds its array by provisional letter, or by a point. */
public final class ArrayNames {
  private static final double FARTHEST_MILLIMETRES = 10;
  private static final int MOST_CONTACTS = 64;
  private static final String[] NAME = {"name", "label", "electrode"};

  private final TextTable table;

  public ArrayNames(Path file) throws IOException {
    table = TextTable.read(file, NAME);
    table.require(NAME);
    if (table.find("group").isEmpty()
        && Stream.of("x", "y", "z").anyMatch(axis -> table.find(axis).isEmpty())) {
      throw new BadInputException(
          file
              + " does not say which array each name is for; add a column 'group' with the"
              + " provisional letter, or x, y and z of a point on it");
    }
  }

  /** Arrays without a row keep their letter, behind "unnamed". */
  public Implant applyTo(Implant found, Consumer<String> warn) {
    Map<String, ContactArray> byLetter = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (Row row : table.rows()) {
      String name = table.text(row, NAME);
      if (name.isEmpty() || !names.add(Labels.key(name))) {
        throw refusal(row, "the name is blank or repeated; give each array its own");
      }
      ContactArray array = arrayOf(row, found.arrays());
      if (byLetter.put(array.name(), adjusted(array.named(name), row, warn)) != null) {
        throw refusal(row, "an earlier row already names array " + array.name() + "; keep one");
      }
    }
    List<String> unnamed =
        found.arrays().stream()
            .map(ContactArray::name)
            .filter(letter -> !byLetter.containsKey(letter))
            .toList();
    if (!unnamed.isEmpty()) {
      warn.accept(table.file() + " has no row for " + Labels.some(unnamed) + ", listed as unnamed");
    }
    return new Implant(
        found.arrays().stream()
            .map(
                array -> byLetter.getOrDefault(array.name(), array.named("unnamed" + array.name())))
            .toList(),
        found.leftOut());
  }

  private ContactArray arrayOf(Row row, List<ContactArray> arrays) {
    String letter = table.text(row, "group");
    if (!letter.isEmpty()) {
      return arrays.stream()
          .filter(array -> array.name().equalsIgnoreCase(letter))
          .findFirst()
          .orElseThrow(
              () ->
                  refusal(
                      row,
                      "there is no array "
                          + letter
                          + "; choose from A to "
                          + arrays.getLast().name()));
    }
    Vector3 point = new Vector3(number(row, "x"), number(row, "y"), number(row, "z"));
    return arrays.stream()
        .filter(array -> millimetresFrom(array, point) <= FARTHEST_MILLIMETRES)
        .min(Comparator.comparingDouble(array -> millimetresFrom(array, point)))
        .orElseThrow(
            () ->
                refusal(
                    row,
                    "no array lies within 10 mm; give its letter, or x, y and z in the CT's"
                        + " millimetres"));
  }

  /** A planned entry lies on a shaft's line, well outside its contacts. */
  private static double millimetresFrom(ContactArray array, Vector3 point) {
    Shaft shaft = array.shaft();
    return shaft != null && shaft.leadsThrough(point)
        ? shaft.line().millimetresOff(point)
        : array.contacts().stream()
            .mapToDouble(place -> Vector3.of(place).minus(point).length())
            .min()
            .orElseThrow();
  }

  private ContactArray adjusted(ContactArray array, Row row, Consumer<String> warn) {
    String reverse = table.text(row, "reverse");
    boolean reversed = reverse.matches("(?i)yes|true|1");
    if (!reversed && !reverse.matches("(?i)no|false|0|")) {
      throw refusal(row, "reverse cannot be '" + reverse + "'; give yes or no");
    }
    int seen = array.contacts().size();
    double given = number(row, "contacts");
    int count = Double.isNaN(given) ? seen : (int) given;
    Shaft shaft = array.shaft();
    if (!Double.isNaN(given)
        && (count != given || count < 2 || (shaft != null && count > MOST_CONTACTS))) {
      throw refusal(
          row, "contacts must be a whole number, from 2 to " + MOST_CONTACTS + " on a shaft");
    }
    if (count != seen) {
      warn.accept(
          Text.format(
              "%s shows %d contacts, not %d; %s",
              array.name(),
              seen,
              count,
              shaft == null
                  ? "it is no shaft, so they are listed as found"
                  : count + " are listed, counted from its tip"));
    }
    if (shaft == null) {
      return reversed ? new ContactArray(array.name(), array.contacts().reversed(), null) : array;
    }
    return ContactArray.of(
        array.name(), (reversed ? shaft.reversed("as you gave it") : shaft).withContacts(count));
  }

  private double number(Row row, String column) {
    return table.find(column).stream()
        .mapToDouble(at -> table.number(row, at))
        .findFirst()
        .orElse(Double.NaN);
  }

  private BadInputException refusal(Row row, String causeAndCure) {
    return new BadInputException(table.file() + ", line " + row.line() + ": " + causeAndCure);
  }
}
