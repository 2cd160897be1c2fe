package dev.trough.formats.internal.brainvision;

import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A .vhdr or .vmrk: sections of {@code key=value} lines, whose names match in any case. */
final class IniFile {
  static final String COMMON = "Common Infos";
  private static final Pattern CODE_PAGE = Pattern.compile("(?im)^Codepage *= *(\\w[\\w-]*)");

  private final Map<String, List<String>> sections = new HashMap<>();
  private final Map<String, Map<String, String>> values = new HashMap<>();
  private final boolean signed;
  private final boolean endsInLineBreak;

  IniFile(Path file) throws IOException {
    String text = decode(TextFiles.readBytes(file));
    signed = text.contains(FreeText.SIGNATURE);
    endsInLineBreak = text.endsWith("\n") || text.endsWith("\r");
    List<String> section = sections.computeIfAbsent("", name -> new ArrayList<>());
    for (String line : text.lines().toList()) {
      String bare = line.strip();
      if (bare.startsWith("[") && bare.endsWith("]")) {
        String title = fold(bare.substring(1, bare.length() - 1));
        section = sections.computeIfAbsent(title, name -> new ArrayList<>());
      } else if (!bare.isEmpty()) {
        section.add(bare);
      }
    }
  }

  private static String decode(byte[] bytes) {
    Matcher stated = CODE_PAGE.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    String name = stated.find() ? stated.group(1).replaceFirst("^(?=\\d+$)", "cp") : "";
    // A header that says UTF-8 and is not has been saved again by an editor.
    boolean legacy = name.matches("(?i)(?!utf)[a-z].*") && Charset.isSupported(name);
    return legacy ? TextFiles.decode(bytes, Charset.forName(name)) : TextFiles.decode(bytes);
  }

  /** Whether Trough wrote the file. */
  boolean isSigned() {
    return signed;
  }

  boolean has(String section) {
    return sections.containsKey(fold(section));
  }

  boolean endsInLineBreak() {
    return endsInLineBreak;
  }

  /** A section's lines, comments included. The lines above the first section are under "". */
  List<String> lines(String section) {
    return sections.getOrDefault(fold(section), List.of());
  }

  /** Empty if the key is missing. */
  String get(String section, String key) {
    return values.computeIfAbsent(section, this::index).getOrDefault(fold(key), "");
  }

  /** Splits a value at its commas, padded with empty fields to at least {@code count}. */
  List<String> fields(String value, int count) {
    List<String> fields = new ArrayList<>();
    Arrays.stream(value.split(",", -1))
        .forEach(field -> fields.add(FreeText.unescape(field, signed)));
    while (fields.size() < count) {
      fields.add("");
    }
    return fields;
  }

  private Map<String, String> index(String section) {
    Map<String, String> index = new HashMap<>();
    for (String line : lines(section)) {
      int equals = line.indexOf('=');
      if (equals > 0 && !line.startsWith(";")) {
        index.putIfAbsent(fold(line.substring(0, equals)), line.substring(equals + 1).strip());
      }
    }
    return index;
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
