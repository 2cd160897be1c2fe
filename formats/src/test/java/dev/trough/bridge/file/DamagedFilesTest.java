package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.frames;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Allocations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever is done to a file, it opens or is refused in one line, soon and in little memory. */
class DamagedFilesTest {
  private static final long MOST_ALLOCATED_BYTES = 64 << 20;
  private static final byte[] TELLING_BYTES = {
    0, -1, 127, -128, '9', '-', '.', ',', '\n', '"', ' ', 'e'
  };

  /** The recording to open, and the file of it to damage. */
  private record Victim(Path recording, Path part) {}

  enum Kind {
    EDF,
    BDF,
    VHDR,
    VMRK,
    ASCII_DATA,
    SET,
    COMPRESSED_SET,
    EGI_RAW,
    SEGMENTED_EGI_RAW,
    MFF_SIGNAL,
    MFF_EPOCHS,
    MFF_EVENTS,
    XDF,
    GDF_1,
    GDF_2,
    OPENBCI,
    CSV,
    CHANNELS_SIDECAR,
    EVENTS_SIDECAR,
    POSITIONS_SIDECAR,
    JSON_SIDECAR
  }

  @Property(seed = "11", tries = 600)
  void truncatedFileOpensOrIsRefused(@ForAll Kind kind, @ForAll long seed) throws IOException {
    damage(kind, bytes -> Arrays.copyOf(bytes, new Random(seed).nextInt(bytes.length)));
  }

  @Property(seed = "12", tries = 1500)
  void mutatedFileOpensOrIsRefused(@ForAll Kind kind, @ForAll long seed) throws IOException {
    damage(kind, bytes -> mutated(bytes, new Random(seed)));
  }

  private static byte[] mutated(byte[] bytes, Random random) {
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      byte value =
          random.nextBoolean()
              ? TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]
              : (byte) random.nextInt();
      Arrays.fill(
          bytes,
          at,
          Math.min(bytes.length, at + (random.nextBoolean() ? 1 : random.nextInt(9))),
          value);
    }
    return bytes;
  }

  private static void damage(Kind kind, UnaryOperator<byte[]> change) throws IOException {
    Path folder = Files.createTempDirectory("damaged");
    try {
      Victim victim = build(kind, folder);
      Files.write(victim.part(), change.apply(Files.readAllBytes(victim.part())));
      assertThat(Allocations.bytesDuring(1, () -> openOrRefuse(victim.recording())))
          .isLessThan(MOST_ALLOCATED_BYTES);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void openOrRefuse(Path file) {
    try (Recording recording = Recordings.open(file)) {
      assertThat(frames(recording).length).isLessThan(10_000);
      assertThat(recording.info().rateHz()).isPositive().isFinite();
      assertThat(samplesOf(recording)).isSorted();
      assertThat(recording.segmentStarts()).startsWith(0L).isSorted().doesNotHaveDuplicates();
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining(file.toString()).hasMessageContaining("; ");
    }
  }

  private static Victim build(Kind kind, Path folder) throws IOException {
    Path file = folder.resolve("sub-1_eeg.x");
    return switch (kind) {
      case EDF -> whole(edf(2, file));
      case BDF -> whole(edf(3, file));
      case VHDR -> whole(BrainVisionFile.plain(folder));
      case VMRK -> new Victim(BrainVisionFile.plain(folder), folder.resolve("a.vmrk"));
      case ASCII_DATA ->
          new Victim(
              BrainVisionFile.write(
                  folder,
                  "DataFormat=ASCII\nDataOrientation=VECTORIZED",
                  "1.5 2 3\n4 -5 6e1\n".getBytes(StandardCharsets.US_ASCII)),
              folder.resolve("a.eeg"));
      case SET, COMPRESSED_SET -> whole(new EeglabFile().write(file, true, kind != Kind.SET));
      case EGI_RAW -> whole(EgiFiles.raw(file, 2));
      case SEGMENTED_EGI_RAW -> whole(EgiFiles.raw(file, 5));
      case MFF_SIGNAL -> new Victim(EgiFiles.mff(file, 1000), file.resolve("signal1.bin"));
      case MFF_EPOCHS -> new Victim(EgiFiles.mff(file, 1000), file.resolve("epochs.xml"));
      case MFF_EVENTS -> new Victim(EgiFiles.mff(file, 1000), file.resolve("Events_DIN.xml"));
      case XDF -> whole(xdf(file));
      case GDF_1 -> whole(Files.copy(FifAndGdfTest.resource("version1.gdf"), file));
      case GDF_2 -> whole(Files.copy(FifAndGdfTest.resource("biosig.gdf"), file));
      case OPENBCI ->
          whole(
              Files.writeString(
                  file, "%OpenBCI\n%Sample Rate = 250 Hz\n0,1.5,2,3,4\n1,1,2,3,4\n2,1,2,3,4\n"));
      case CSV ->
          whole(
              Files.writeString(
                  file, "time;Cz [mV];Event\n0;1,5;\n0,004;2;\"a;b\"\n0,008;3;\n0,012;4;\n"));
      case CHANNELS_SIDECAR ->
          sidecar(file, "channels.tsv", "name\ttype\tlow_cutoff\thigh_cutoff\nCz\tEEG\t0.1\t2\n");
      case EVENTS_SIDECAR ->
          sidecar(file, "events.tsv", "onset\tduration\tvalue\n0.5\t1\tgo\n1.5\tn/a\t3\n");
      case POSITIONS_SIDECAR ->
          sidecar(file, "electrodes.tsv", "name\tx\ty\tz\nCz\t0\t0\t9.5\nPz\t0\t-6\t6\n");
      case JSON_SIDECAR ->
          sidecar(file, "eeg.json", "{\"A\": [1, {}], \"PowerLineFrequency\": 50}");
    };
  }

  private static Path edf(int valueBytes, Path file) throws IOException {
    return new EdfFile(valueBytes, 2)
        .signal("Cz", "uV", 8, i -> i)
        .signal("Pz", "uV", 3, i -> i)
        .signal("Status", "", 8, i -> i / 3)
        .annotated("EDF+D", "+0||#+0.5~1|go|", "+3||")
        .write(file);
  }

  private static Path xdf(Path file) throws IOException {
    return new XdfFile()
        .stream(1, "A", "EEG", 100, "float32", "").stream(2, "M", "Markers", 0, "string", "")
            .samples(1, 0, 20, i -> i / 100.0)
            .offset(1, 0, 1)
            .offset(1, 5, 1.001)
            .marker(2, 1.1, "go")
            .write(file);
  }

  private static Victim whole(Path file) {
    return new Victim(file, file);
  }

  private static Victim sidecar(Path file, String ending, String text) throws IOException {
    return new Victim(
        edf(2, file), Files.writeString(file.resolveSibling("sub-1_" + ending), text));
  }
}
