package dev.trough.core.internal.label;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares and lists channel labels. */
public final class Labels {
  private static final Pattern PADDING = Pattern.compile("^[\\s.]+|[\\s.]+$");
  private static final Pattern PREFIX =
      Pattern.compile("^(EEG[\\s._-]+|RAW[._](?=\\p{Alpha}))(?=\\S)");
  private static final Pattern REFERENCE_SUFFIX = Pattern.compile("(?<=\\S)-(REF|LE)$");

  private static final int MOST_IN_MESSAGE = 12;

  private Labels() {}

  /**
   * Equal for labels that differ in case, padding, a prefix such as {@code EEG}, or a {@code -REF}.
   */
  public static String key(String label) {
    String bare = trimmed(label).toUpperCase(Locale.ROOT);
    return REFERENCE_SUFFIX.matcher(PREFIX.matcher(bare).replaceFirst("")).replaceFirst("");
  }

  /** Without the dots and spaces that some files pad labels with. */
  public static String trimmed(String label) {
    return PADDING.matcher(label).replaceAll("");
  }

  /** Without padding or a prefix such as {@code EEG}, for where room is short. */
  public static String brief(String label) {
    return PREFIX.matcher(trimmed(label)).replaceFirst("");
  }

  /** The first few of many names, for a message. */
  public static String some(List<String> names) {
    int shown = Math.min(names.size(), MOST_IN_MESSAGE);
    String rest = shown < names.size() ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + rest;
  }
}
