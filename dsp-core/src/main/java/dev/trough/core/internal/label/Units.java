package dev.trough.core.internal.label;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The spellings of a voltage. */
public final class Units {
  /** What is left of a µ that went through the wrong code page, followed by V. */
  private static final Pattern MANGLED_MICRO = Pattern.compile("([.?_]|[^\\x20-\\x7e]){1,6}[vV]");

  private Units() {}

  /** How many µV one of this unit is; empty if it is not a voltage. */
  public static OptionalDouble microvoltsPer(String unit) {
    String name = unit.strip().toLowerCase(Locale.ROOT).replaceFirst("[ -]?volts?$", "v");
    return switch (name) {
      case "v" -> OptionalDouble.of(1e6);
      case "mv", "milliv" -> OptionalDouble.of(1e3);
      case "uv", "µv", "μv", "muv", "mcv", "mkv", "microv" -> OptionalDouble.of(1);
      case "nv", "nanov" -> OptionalDouble.of(1e-3);
      default -> isMangled(unit) ? OptionalDouble.of(1) : OptionalDouble.empty();
    };
  }

  /** Whether the unit is a µV whose µ was damaged, such as {@code .V} or {@code ?V}. */
  public static boolean isMangled(String unit) {
    String name = unit.strip();
    return MANGLED_MICRO.matcher(name).matches() && !name.matches("[µμ][vV]");
  }

  /** Whether the field states no unit at all, or only an arbitrary one. */
  public static boolean isMissing(String unit) {
    return switch (unit.strip().toLowerCase(Locale.ROOT)) {
      case "", "-", "?", "n/a", "na", "none", "unknown" -> true;
      case "a.u.", "au", "arb", "raw", "adc", "counts" -> true;
      default -> false;
    };
  }
}
