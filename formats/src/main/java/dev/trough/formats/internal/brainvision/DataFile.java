package dev.trough.formats.internal.brainvision;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Calibration;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.MultiplexedSource;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.VectorizedSource;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;

/** The samples of a BrainVision recording, laid out as its header says. */
final class DataFile {
  private static final String ASCII = "ASCII Infos";
  private static final String BINARY = "Binary Infos";

  private final IniFile header;
  private final Draft draft;
  private final double[] gains;
  private final int storedChannels;
  private final boolean vectorized;
  private final long claimedSamples;

  DataFile(IniFile header, Draft draft, double[] gains) {
    this.header = header;
    this.draft = draft;
    this.gains = gains.clone();
    // The V-Amp's signed files hold one more channel, of signature, after those they declare.
    boolean signature =
        FileNames.extension(draft.file()).equals(".ahdr") || header.has("Signature");
    storedChannels = gains.length + (signature ? 1 : 0);
    vectorized = choice("DataOrientation", "VECTORIZED", "MULTIPLEXED");
    claimedSamples = count(IniFile.COMMON, "DataPoints");
  }

  void read(Path file) throws IOException {
    if (choice("DataFormat", "ASCII", "BINARY")) {
      readAscii(file);
    } else {
      readBinary(draft.open(file));
    }
  }

  private void readAscii(Path file) throws IOException {
    setFormat("ASCII");
    boolean comma = header.get(ASCII, "DecimalSymbol").equals(",");
    AsciiData text = new AsciiData(comma, count(ASCII, "SkipLines"), count(ASCII, "SkipColumns"));
    Spool spool = draft.keep(new Spool());
    long valuesPerLine = text.copy(file, vectorized ? 0 : storedChannels, spool);
    SampleArray values = spool.values(SampleType.FLOAT32);
    long held = values.length();
    if (!vectorized) {
      useMultiplexed(values, held / storedChannels, held % storedChannels != 0);
    } else if (valuesPerLine < claimedSamples || held > valuesPerLine * gains.length) {
      throw Limits.damaged("its data file does not have one whole line for each channel");
    } else {
      useVectorized(values, held, valuesPerLine);
    }
  }

  private void setFormat(String encoding) {
    draft.setFormat("BrainVision " + encoding + (vectorized ? " vectorized" : " multiplexed"));
  }

  private void readBinary(BinaryFile file) throws IOException {
    String format = header.get(BINARY, "BinaryFormat").toUpperCase(Locale.ROOT);
    SampleType type = sampleType(format);
    if (count(BINARY, "ChannelOffset") > 0 || count(BINARY, "SegmentHeaderSize") > 0) {
      throw new BadInputException(
          "its data has headers between the channels or segments; export it without them");
    }
    setFormat(format);
    boolean bigEndian =
        type != SampleType.FLOAT32
            && header.get(BINARY, "UseBigEndianOrder").equalsIgnoreCase("YES");
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    SampleArray values = new SampleArray(file, count(BINARY, "DataOffset"), type, order);
    long dataBytes = Math.max(0, file.size() - values.start() - count(BINARY, "TrailerSize"));
    long frameBytes = (long) storedChannels * type.bytes();
    if (vectorized) {
      useVectorized(values, dataBytes / type.bytes(), claimedSamples);
    } else {
      useMultiplexed(values, dataBytes / frameBytes, dataBytes % frameBytes != 0);
    }
    if (type == SampleType.INT16 && isFromAmplifier()) {
      setRails();
    }
  }

  private void useMultiplexed(SampleArray values, long held, boolean endsInsideFrame) {
    draft.setSamples(held, new MultiplexedSource(values, gains, storedChannels));
    if (held < claimedSamples) {
      draft.warnTruncated(held, claimedSamples);
    } else if (endsInsideFrame) {
      draft.warn("it is truncated inside a sample; the " + held + " whole ones are used");
    } else if (claimedSamples > 0 && held > claimedSamples) {
      draft.warn("its header states " + claimedSamples + " samples; all " + held + " are used");
    }
  }

  private void useVectorized(SampleArray values, long heldValues, long known) throws IOException {
    if (known == 0 && heldValues % storedChannels != 0) {
      throw Limits.damaged("its vectorized data is truncated, and no DataPoints tells the length");
    }
    long samples = known > 0 ? known : heldValues / storedChannels;
    if (samples > heldValues) {
      throw Limits.damaged("it claims " + samples + " samples, but holds not one whole channel");
    }
    draft.setSamples(samples, new VectorizedSource(values, gains, samples));
    if (heldValues / samples < gains.length) {
      String first = draft.channels().get((int) (heldValues / samples)).label();
      draft.warn("it is truncated inside channel " + first + "; the missing values read as NaN");
    }
  }

  /** An export is often scaled to fill the range, so that its extremes are no sign of clipping. */
  private boolean isFromAmplifier() {
    return header.lines("").stream().noneMatch(line -> line.contains("history path"));
  }

  private void setRails() {
    for (int index = 0; index < gains.length; index++) {
      float rail = Calibration.of(Math.abs(gains[index])).apply(Short.MAX_VALUE);
      if (rail > 0) {
        draft.channels().change(index, channel -> channel.withRails(-rail, rail));
      }
    }
  }

  private static SampleType sampleType(String format) {
    return switch (format) {
      case "INT_16", "" -> SampleType.INT16;
      case "UINT_16" -> SampleType.UINT16;
      case "INT_32" -> SampleType.INT32;
      case "IEEE_FLOAT_32" -> SampleType.FLOAT32;
      case "IEEE_FLOAT_64" -> SampleType.FLOAT64;
      default ->
          throw new BadInputException(
              "BinaryFormat " + Numbers.quote(format) + " is unknown; export as IEEE_FLOAT_32");
    };
  }

  /** Whether a setting is {@code special} rather than {@code usual} or missing. */
  private boolean choice(String key, String special, String usual) {
    String value = header.get(IniFile.COMMON, key);
    if (!value.isEmpty() && !value.equalsIgnoreCase(special) && !value.equalsIgnoreCase(usual)) {
      throw Limits.damaged(
          key + " is " + Numbers.quote(value) + ", not " + usual + " or " + special);
    }
    return value.equalsIgnoreCase(special);
  }

  /** 0 if the key is missing. */
  private long count(String section, String key) {
    String value = header.get(section, key);
    return value.isEmpty() ? 0 : Math.max(0, Numbers.requireWhole(value, key));
  }
}
