package dev.trough.analysis.contacts;

import dev.trough.core.signal.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A grid, a strip or a shaft, with its contacts in the order of their numbers.
 *
 * @param shaft null unless it was fitted as one
 */
record ContactArray(String name, List<Position> contacts, @Nullable Shaft shaft) {
  static ContactArray of(String name, Shaft shaft) {
    return new ContactArray(name, shaft.contacts(), shaft);
  }

  ContactArray named(String newName) {
    return new ContactArray(newName, contacts, shaft);
  }

  /** B3, or H1_3 where the array's own name ends in a digit. */
  String contactName(int index) {
    return name + (Character.isDigit(name.charAt(name.length() - 1)) ? "_" : "") + (index + 1);
  }
}
