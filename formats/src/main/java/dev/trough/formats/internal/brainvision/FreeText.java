package dev.trough.formats.internal.brainvision;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Free text inside a comma-separated line. The format writes a comma as {@code \1} and has no way
 * to write a line break, so files that carry our signature also use {@code \x0a} and the like.
 */
final class FreeText {
  static final String SIGNATURE = "; Data created by Trough, format 1";

  private static final Pattern UNSAFE = Pattern.compile("\\p{Cc}|\\\\(?=[1x])");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x(\\p{XDigit}{2})");

  private FreeText() {}

  static String escape(String text) {
    return escapeControls(text).replace(",", "\\1");
  }

  static String escapeControls(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(found -> "\\\\x" + HexFormat.of().toHexDigits((byte) found.group().charAt(0)));
  }

  static String unescape(String field, boolean signed) {
    String text = field.replace("\\1", ",");
    if (!signed || text.indexOf('\\') < 0) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(found.group(1)))));
  }
}
