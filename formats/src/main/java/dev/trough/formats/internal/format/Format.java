package dev.trough.formats.internal.format;

import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** What a file is, judged by its first bytes. */
enum Format {
  BRAINVISION,
  EDF,
  GDF,
  FIF,
  EEGLAB,
  EGI_RAW,
  EGI_MFF,
  XDF,
  OPENBCI,
  /** Any other text, which may be a table of samples. */
  TEXT,
  UNKNOWN;

  private static final int PROBE_BYTES = 1024;

  /** The version, then at byte 168 the date and time, and at byte 184 the header's size. */
  private static final Pattern EDF_OPENING =
      Pattern.compile(
          "(?s)\u00FFBIOSEMI|0[ \\x00]{7}([^\\r\\n]{176}|[^\\r\\n]*$|.{176}\\d+[ \\x00])");

  /** A version from 2 to 7, then a year. */
  private static final Pattern EGI_OPENING =
      Pattern.compile("(?s)\\x00{3}[\\x02-\\x07][\\x00-\\x08].\\x00[\\x00-\\x0c]\\x00");

  /** A first tag of kind 100 and type 31, which is the file's identity. */
  private static final String FIF_OPENING = "\0\0\0d\0\0\0\037";

  private static final Pattern GDF_OPENING = Pattern.compile("GDF \\d\\.\\d\\d");

  private static final Pattern BRAINVISION_OPENING =
      Pattern.compile("brain ?vision.* header file|numberofchannels *=");

  static Format of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return FileNames.beside(file.resolve("info.xml"), "signal1.bin").isPresent()
          ? EGI_MFF
          : UNKNOWN;
    }
    byte[] head = TextFiles.head(file, PROBE_BYTES);
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    if (EDF_OPENING.matcher(bytes).lookingAt()) {
      return EDF;
    }
    if (GDF_OPENING.matcher(bytes).lookingAt()) {
      return GDF;
    }
    String unpacked = TextFiles.isGzip(file) ? unpackedOpening(file) : bytes;
    if (unpacked.startsWith(FIF_OPENING)) {
      return FIF;
    }
    if (unpacked.startsWith("XDF:")) {
      return XDF;
    }
    if (bytes.startsWith("MATLAB ")) {
      return EEGLAB;
    }
    return EGI_OPENING.matcher(bytes).lookingAt() ? EGI_RAW : ofText(TextFiles.decode(head));
  }

  private static Format ofText(String opening) {
    String text = opening.toLowerCase(Locale.ROOT);
    if (BRAINVISION_OPENING.matcher(text).find()) {
      return BRAINVISION;
    }
    if (text.contains("%openbci") || text.contains("%obci")) {
      return OPENBCI;
    }
    return text.isBlank() || text.chars().anyMatch(c -> c < '\t') ? UNKNOWN : TEXT;
  }

  private static String unpackedOpening(Path file) throws IOException {
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(packed)) {
      return new String(in.readNBytes(FIF_OPENING.length()), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException damaged) {
      return "";
    }
  }
}
