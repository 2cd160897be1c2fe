package dev.trough.bridge.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Builds EEGLAB sets with a MAT library: 2 × 6 samples, in which channel c holds 10 × sample + c.
 */
final class EeglabFile {
  private final Struct set = Mat5.newStruct();

  EeglabFile() {
    Matrix data = Mat5.newMatrix(2, 6, MatlabType.Single);
    IntStream.range(0, 12).forEach(i -> data.setFloat(i, 10 * (i / 2) + i % 2));
    Struct locations = Mat5.newStruct(1, 2);
    locations.set("labels", 0, Mat5.newString("Fpz")).set("labels", 1, Mat5.newString("Öhr"));
    locations.set("type", 1, Mat5.newString("EOG"));
    locations
        .set("X", 0, Mat5.newScalar(85))
        .set("Y", 0, Mat5.newScalar(0))
        .set("Z", 0, Mat5.newScalar(5));
    Struct events = Mat5.newStruct(1, 2);
    events.set("type", 0, Mat5.newScalar(7)).set("latency", 0, Mat5.newScalar(2));
    events.set("type", 1, Mat5.newString("boundary")).set("latency", 1, Mat5.newScalar(4.5));
    set.set("setname", Mat5.newString("a set")).set("nbchan", Mat5.newScalar(2));
    set.set("trials", Mat5.newScalar(1)).set("pnts", Mat5.newScalar(6));
    set.set("srate", Mat5.newScalar(250.5)).set("data", data);
    set.set("chanlocs", locations).set("event", events);
  }

  EeglabFile with(String field, double value) {
    set.set(field, Mat5.newScalar(value));
    return this;
  }

  /** Moves the samples to {@code data}, under the name that the set remembers. */
  EeglabFile withDataIn(Path data, String rememberedName) throws IOException {
    ByteBuffer values = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 12).forEach(i -> values.putFloat(set.getMatrix("data").getFloat(i)));
    Files.write(data, values.array());
    set.set("data", Mat5.newString(rememberedName));
    return this;
  }

  Path write(Path file, boolean asOneStruct, boolean compressed) throws IOException {
    var variables = Mat5.newMatFile();
    if (asOneStruct) {
      variables.addArray("EEG", set);
    } else {
      set.getFieldNames().forEach(name -> variables.addArray(name, set.get(name)));
    }
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      int level = compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION;
      Mat5.newWriter(sink).setDeflateLevel(level).writeMat(variables);
    }
    return file;
  }
}
