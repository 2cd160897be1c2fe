package dev.trough.core.internal.label;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes channel labels comparable. */
public final class Labels {
  private static final Pattern PADDING = Pattern.compile("^[\\s.]+|[\\s.]+$");
  private static final Pattern PREFIX = Pattern.compile("^EEG[\\s_-]+(?=\\S)");
  private static final Pattern REFERENCE_SUFFIX = Pattern.compile("(?<=\\S)-(REF|LE)$");

  private Labels() {}

  /** Equal for labels that differ in case, padding, an {@code EEG} prefix or a {@code -REF}. */
  public static String key(String label) {
    String bare = PADDING.matcher(label).replaceAll("").toUpperCase(Locale.ROOT);
    return REFERENCE_SUFFIX.matcher(PREFIX.matcher(bare).replaceFirst("")).replaceFirst("");
  }
}
