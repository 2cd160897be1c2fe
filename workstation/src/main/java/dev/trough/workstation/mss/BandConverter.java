package dev.trough.workstation.mss;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;

/** Reads a band as {@code LOW:HIGH} or {@code LOW-HIGH}, in Hz. */
public final class BandConverter implements ITypeConverter<Band> {
  private static final Pattern EDGES = Pattern.compile("(\\d*\\.?\\d+)[:-](\\d*\\.?\\d+)");

  @Override
  public Band convert(String text) {
    Matcher edges = EDGES.matcher(text.strip());
    if (!edges.matches()) {
      throw new BadInputException("'" + text + "' is not a band; give LOW:HIGH in Hz, such as 2:4");
    }
    return new Band(Double.parseDouble(edges.group(1)), Double.parseDouble(edges.group(2)));
  }
}
