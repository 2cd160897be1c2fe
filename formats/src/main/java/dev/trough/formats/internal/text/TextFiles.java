package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one place where bytes become text: UTF-8, UTF-16 or UTF-32 where the bytes show it, and
 * otherwise a legacy code page.
 */
public final class TextFiles {
  /** The most that is read into memory at once. */
  public static final int MAX_MEGABYTES = 64;

  private static final int PROBE_BYTES = 1 << 20;
  private static final int WIDE_PROBE_BYTES = 512;
  private static final int GARBLED_RUN = 3;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char REPLACEMENT = '\uFFFD';
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextFiles() {}

  /** A whole file of at most {@link #MAX_MEGABYTES}. */
  public static String read(Path file) throws IOException {
    return decode(readBytes(file));
  }

  /** The undecoded bytes of a file of at most {@link #MAX_MEGABYTES}. */
  public static byte[] readBytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    int maxBytes = MAX_MEGABYTES << 20;
    if (Files.size(file) <= maxBytes) {
      byte[] bytes = head(file, maxBytes + 1);
      if (bytes.length <= maxBytes) {
        return bytes;
      }
    }
    throw new BadInputException(
        file + " is larger than " + MAX_MEGABYTES + " MB; check that it is the right file");
  }

  /** Streams a file of any length, in the encoding that its first megabyte shows. */
  public static BufferedReader open(Path file) throws IOException {
    byte[] probe = head(file, PROBE_BYTES);
    Charset charset = detect(probe, WESTERN);
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  /** At most the first {@code maxBytes} of a file. */
  public static byte[] head(Path file, int maxBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(maxBytes);
    }
  }

  public static boolean isGzip(Path file) throws IOException {
    return startsWith(head(file, 2), 0x1F, 0x8B);
  }

  public static String decode(byte[] bytes) {
    return decode(bytes, WESTERN);
  }

  /** Uses {@code codePage} if the bytes are not Unicode. */
  public static String decode(byte[] bytes, Charset codePage) {
    String text = new String(bytes, detect(bytes, codePage));
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  /** Whether text has the run of Western accents and signs that another script turns into. */
  public static boolean looksGarbled(String text) {
    int run = 0;
    for (int at = 0; at < text.length() && run < GARBLED_RUN; at++) {
      char next = text.charAt(at);
      run = next > Byte.MAX_VALUE && next <= 0xFF ? run + 1 : 0;
    }
    return run == GARBLED_RUN || text.indexOf(REPLACEMENT) >= 0;
  }

  private static Charset detect(byte[] bytes, Charset codePage) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return StandardCharsets.UTF_32LE;
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_32BE;
    }
    if (startsWith(bytes, 0xFF, 0xFE) || isWide(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || isWide(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean utf8 = startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes);
    return utf8 ? StandardCharsets.UTF_8 : codePage;
  }

  /** UTF-16 without its mark: most characters are ASCII, so their high byte is zero. */
  private static boolean isWide(byte[] bytes, int highByte) {
    int characters = Math.min(bytes.length, WIDE_PROBE_BYTES) / 2;
    int ascii = 0;
    for (int i = 0; i < characters; i++) {
      if (bytes[2 * i + highByte] == 0 && bytes[2 * i + 1 - highByte] != 0) {
        ascii++;
      }
    }
    return characters > 1 && ascii > characters / 2;
  }

  /** Legacy text is hardly ever valid UTF-8, whereas UTF-8 may have a stray or a cut-off byte. */
  private static boolean isUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return true;
    }
    long broken = text.chars().filter(c -> c == REPLACEMENT).count();
    return text.chars().filter(c -> c > Byte.MAX_VALUE).count() >= 2 * broken;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
