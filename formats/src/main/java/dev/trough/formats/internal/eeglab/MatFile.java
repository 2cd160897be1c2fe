package dev.trough.formats.internal.eeglab;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/**
 * Walks a version 5 to 7 MAT file as a stream. MAT libraries load each variable whole, and here one
 * variable holds the entire recording; this keeps the wanted fields and spools the samples.
 */
final class MatFile {
  /** The field that holds the samples, or the name of their file. */
  static final String DATA = "data";

  private static final int HEADER_BYTES = 128;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int MAX_DEPTH = 4;

  private record Matrix(int matlabClass, long elements, String name) {}

  private final Set<String> wanted;
  private final Spool samples;
  private final Map<String, MatValue> fields = new HashMap<>();
  private boolean truncated;

  MatFile(Set<String> wanted, Spool samples) {
    this.wanted = wanted;
    this.samples = samples;
  }

  /** The wanted variables as one struct, together with the fields of any struct among them. */
  MatValue read(Path file) throws IOException {
    ByteOrder order = byteOrder(TextFiles.head(file, HEADER_BYTES));
    try (ByteStream in = new ByteStream(Files.newInputStream(file), order)) {
      in.skipTo(HEADER_BYTES);
      while (in.hasMore()) {
        MatElement element = MatElement.read(in);
        if (element.type() == MatElement.COMPRESSED) {
          readCompressed(file, in.position(), order);
        } else {
          readVariable(in, element);
        }
        in.skipTo(element.end());
      }
    } catch (EOFException early) {
      truncated = true;
    }
    return new MatValue.Structs(List.of(fields));
  }

  boolean isTruncated() {
    return truncated;
  }

  private static ByteOrder byteOrder(byte[] header) {
    if (header.length < HEADER_BYTES) {
      throw Limits.damaged("it ends inside its header");
    }
    return header[HEADER_BYTES - 1] == 'I' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  private void readCompressed(Path file, long start, ByteOrder order) throws IOException {
    try (InputStream packed = Files.newInputStream(file)) {
      packed.skipNBytes(start);
      InputStream buffered = new BufferedInputStream(packed);
      try (ByteStream in = new ByteStream(new InflaterInputStream(buffered), order)) {
        readVariable(in, MatElement.read(in));
      }
    }
  }

  /** EEGLAB saves either one struct, called EEG, or each of its fields as a variable. */
  private void readVariable(ByteStream in, MatElement element) throws IOException {
    Matrix matrix = readMatrix(in, element);
    if (wanted.contains(matrix.name())) {
      fields.put(matrix.name(), readValue(in, matrix, matrix.name(), 0));
    } else if (Set.of("EEG", "ALLEEG").contains(matrix.name())
        && matrix.matlabClass() == STRUCT_CLASS) {
      if (matrix.elements() != 1) {
        throw new BadInputException(
            "it holds " + matrix.elements() + " data sets; save each alone");
      }
      readFields(in, readFieldNames(in), fields, 0);
    }
  }

  private static Matrix readMatrix(ByteStream in, MatElement element) throws IOException {
    if (element.type() != MatElement.MATRIX) {
      throw Limits.damaged("it has MAT type " + element.type() + " where an array should be");
    }
    Matrix nothing = new Matrix(0, 0, "");
    if (element.bytes() == 0) {
      return nothing;
    }
    MatElement flags = MatElement.read(in);
    int matlabClass = (int) in.nextWhole(SampleType.UINT32) & 0xFF;
    in.skipTo(flags.end());
    if (matlabClass > LAST_NUMERIC_CLASS) {
      return nothing;
    }
    MatElement dimensions = MatElement.read(in);
    double elements = 1;
    for (long i = 0; i < dimensions.bytes() / Integer.BYTES; i++) {
      elements *= in.next(SampleType.UINT32);
    }
    in.skipTo(dimensions.end());
    return new Matrix(matlabClass, (long) elements, MatElement.read(in).readText(in));
  }

  private MatValue readValue(ByteStream in, Matrix matrix, String name, int depth)
      throws IOException {
    if (matrix.elements() == 0 || depth > MAX_DEPTH) {
      return MatValue.empty();
    }
    return switch (matrix.matlabClass()) {
      case CELL_CLASS -> readValue(in, readMatrix(in, MatElement.read(in)), "", depth + 1);
      case STRUCT_CLASS -> readStructs(in, matrix.elements(), depth + 1);
      case CHAR_CLASS -> new MatValue.Text(MatElement.read(in).readText(in).trim());
      default ->
          matrix.matlabClass() < FIRST_NUMERIC_CLASS
              ? MatValue.empty()
              : readNumbers(in, depth == 0 && name.equals(DATA));
    };
  }

  private MatValue readNumbers(ByteStream in, boolean areSamples) throws IOException {
    MatElement real = MatElement.read(in);
    SampleType type = real.sampleType();
    if (!areSamples) {
      return real.values() == 0 ? MatValue.empty() : new MatValue.Scalar(in.next(type));
    }
    for (long left = real.values(); left > 0; left--) {
      samples.addFloat((float) in.next(type));
    }
    return MatValue.empty();
  }

  private MatValue readStructs(ByteStream in, long count, int depth) throws IOException {
    if (count > Limits.MAX_MARKERS) {
      throw Limits.damaged("it claims a list of " + count + " entries");
    }
    List<String> names = readFieldNames(in);
    List<Map<String, MatValue>> elements = new ArrayList<>();
    while (elements.size() < count && !names.isEmpty()) {
      Map<String, MatValue> element = new HashMap<>();
      readFields(in, names, element, depth);
      elements.add(Map.copyOf(element));
    }
    return new MatValue.Structs(elements);
  }

  private void readFields(
      ByteStream in, List<String> names, Map<String, MatValue> target, int depth)
      throws IOException {
    for (String name : names) {
      MatElement element = MatElement.read(in);
      if (wanted.contains(name)) {
        target.put(name, readValue(in, readMatrix(in, element), name, depth));
      }
      in.skipTo(element.end());
    }
  }

  private static List<String> readFieldNames(ByteStream in) throws IOException {
    MatElement widthElement = MatElement.read(in);
    long width = in.nextWhole(SampleType.INT32);
    in.skipTo(widthElement.end());
    String padded = MatElement.read(in).readText(in);
    List<String> names = new ArrayList<>();
    for (long at = 0; width > 0 && at + width <= padded.length(); at += width) {
      names.add(padded.substring((int) at, (int) (at + width)).split("\0", 2)[0]);
    }
    return names;
  }
}
