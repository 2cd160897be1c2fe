package dev.trough.core.internal.mr;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the markers that a scanner's trigger causes from the rest. Case, spaces and punctuation do
 * not matter. Matching allocates nothing.
 */
public final class VolumeMarkers {
  private static final List<String> USUAL_DESCRIPTIONS =
      List.of("r128", "s128", "128", "v1", "t1on", "tr", "mr", "mri", "fmri", "ttl", "sync");
  private static final List<String> USUAL_BEGINNINGS =
      List.of("vol", "scan", "slice", "toggle", "gradient", "mrtrig", "mritrig", "fmritrig");
  private static final int NO_MATCH = -1;

  private final @Nullable String chosen;

  /** Takes a type, a description or {@code Type/Description}; null accepts the usual names. */
  public VolumeMarkers(@Nullable String text) {
    chosen = text == null ? null : key(text);
    if (chosen != null && chosen.isEmpty()) {
      throw new BadInputException("'" + text + "' names no marker; give its text, such as R128");
    }
  }

  /** A stored marker may also go by the name that a sidecar gives it. */
  public boolean matches(Marker marker) {
    return matches(marker.type(), marker.description()) || matches("", marker.alias());
  }

  public boolean matches(CharSequence type, CharSequence description) {
    if (chosen != null) {
      int afterType = consume(chosen, 0, type);
      return afterType == chosen.length()
          || consume(chosen, 0, description) == chosen.length()
          || (afterType != NO_MATCH && consume(chosen, afterType, description) == chosen.length());
    }
    for (int i = 0; i < USUAL_DESCRIPTIONS.size(); i++) {
      String usual = USUAL_DESCRIPTIONS.get(i);
      if (consume(usual, 0, description) == usual.length()) {
        return true;
      }
    }
    for (int i = 0; i < USUAL_BEGINNINGS.size(); i++) {
      String usual = USUAL_BEGINNINGS.get(i);
      if (begins(type, usual) || begins(description, usual)) {
        return true;
      }
    }
    return false;
  }

  private static String key(String text) {
    StringBuilder key = new StringBuilder();
    text.chars()
        .filter(Character::isLetterOrDigit)
        .forEach(letter -> key.append(Character.toLowerCase((char) letter)));
    return key.toString();
  }

  /** Where in {@code key} the text ends, if all of it is found there from {@code start} on. */
  private static int consume(String key, int start, CharSequence text) {
    int position = start;
    for (int i = 0; i < text.length(); i++) {
      char letter = Character.toLowerCase(text.charAt(i));
      if (Character.isLetterOrDigit(letter)) {
        if (position == key.length() || key.charAt(position) != letter) {
          return NO_MATCH;
        }
        position++;
      }
    }
    return position;
  }

  private static boolean begins(CharSequence text, String key) {
    int position = 0;
    for (int i = 0; i < text.length() && position < key.length(); i++) {
      char letter = Character.toLowerCase(text.charAt(i));
      if (Character.isLetterOrDigit(letter) && key.charAt(position++) != letter) {
        return false;
      }
    }
    return position == key.length();
  }
}
