package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Python;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EeglabTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void everyWayOfSavingGivesTheSameRecording(boolean asOneStruct, boolean compressed)
      throws IOException {
    try (Recording recording =
        Recordings.open(new EeglabFile().write(folder.resolve("a.set"), asOneStruct, compressed))) {
      assertIsTheSet(recording);
    }
  }

  @Test
  void renamedDataFileIsFound() throws IOException {
    EeglabFile set = new EeglabFile().withDataIn(folder.resolve("new.fdt"), "old.fdt");
    try (Recording recording = Recordings.open(set.write(folder.resolve("new.set"), true, true))) {
      assertIsTheSet(recording);
      assertThat(recording.warnings()).singleElement().asString().contains("old.fdt is missing");
    }
    Files.delete(folder.resolve("new.fdt"));
    assertRefused(folder.resolve("new.set"), "old.fdt", "missing");
  }

  @Test
  void oldDatFileHoldsOneChannelAfterAnother() throws IOException {
    Path data = folder.resolve("a.dat");
    Path set =
        new EeglabFile().withDataIn(data, "a.dat").write(folder.resolve("a.set"), true, false);
    ByteBuffer values = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 12).forEach(i -> values.putFloat(10 * (i % 6) + i / 6));
    Files.write(data, values.array());
    try (Recording recording = Recordings.open(set)) {
      assertIsTheSet(recording);
    }
  }

  @Test
  void epochsAreSegments() throws IOException {
    EeglabFile set = new EeglabFile().with("pnts", 2).with("trials", 3);
    try (Recording recording = Recordings.open(set.write(folder.resolve("a.set"), true, false))) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 2L, 4L);
    }
  }

  @Test
  void truncatedDataGivesWhatItHolds() throws IOException {
    Path set =
        new EeglabFile()
            .withDataIn(folder.resolve("a.fdt"), "a.fdt")
            .write(folder.resolve("a.set"), true, false);
    Inspect.truncate(folder.resolve("a.fdt"), 35);
    try (Recording recording = Recordings.open(set)) {
      assertThat(channel(recording, 1)).containsExactly(1, 11, 21, 31);
      assertThat(recording.warnings()).singleElement().asString().contains("4 of 6");
    }
  }

  @Test
  void dataOfAnotherShapeIsRefused() throws IOException {
    assertRefused(
        new EeglabFile().with("nbchan", 1).write(folder.resolve("a.set"), true, false),
        "6 samples",
        "12");
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void version73IsReadAndItsDamageRefused() throws IOException {
    String script =
        """
        import importlib.util, sys, numpy as np
        if importlib.util.find_spec("hdf5storage"):
            import hdf5storage
            def structs(names, *rows):
                return np.array([list(rows)], dtype=[(name, object) for name in names.split()])
            def save(name, data, **options):
                none = np.zeros((0, 0))
                eeg = dict(
                    nbchan=2.0, pnts=float(data.shape[1]), trials=float(data[0, 0].size), srate=250.5, data=data,
                    chanlocs=structs("labels type X Y Z", ("Fpz", none, 85.0, 0.0, 5.0), ("Öhr", "EOG", none, none, none)),
                    event=structs("type latency", (7.0, 2.0), ("boundary", 4.5)))
                hdf5storage.writes({"EEG": eeg}, filename=sys.argv[1] + "/" + name, store_python_metadata=False, **options)
            ramp = np.float32(np.arange(2)[:, None] + 10 * np.arange(200_000))
            save("short.set", ramp[:, :6])
            save("long.set", ramp)
            save("unchunked.set", ramp, compress=False)
            save("epochs.set", ramp.reshape(2, 500, 400, order="F"))
            print("saved")
        """;
    assumeTrue(Python.run(script, folder).startsWith("saved"), "needs hdf5storage");
    try (Recording recording = Recordings.open(folder.resolve("short.set"))) {
      assertIsTheSet(recording);
    }
    double[] ramp = IntStream.range(0, 200_000).mapToDouble(sample -> 10 * sample + 1).toArray();
    for (String name : List.of("long.set", "unchunked.set", "epochs.set")) {
      try (Recording recording = Recordings.open(folder.resolve(name))) {
        assertThat(Arrays.mismatch(channel(recording, 1), ramp)).as(name).isEqualTo(-1);
      }
    }
    byte[] whole = Files.readAllBytes(folder.resolve("short.set"));
    for (int length = 100; length < whole.length / 2; length += 997) {
      assertRefused(
          Files.write(folder.resolve(length + ".set"), Arrays.copyOf(whole, length)), "damaged");
    }
  }

  private static void assertIsTheSet(Recording recording) {
    assertThat(recording.info().rateHz()).isEqualTo(250.5);
    assertThat(recording.info().channels())
        .extracting(Channel::label, Channel::type)
        .containsExactly(tuple("Fpz", ChannelType.EEG), tuple("Öhr", ChannelType.EOG));
    assertThat(
            recording.info().channels().getFirst().position().millimetresTo(new Position(0, 85, 5)))
        .isZero();
    assertThat(channel(recording, 1)).containsExactly(1, 11, 21, 31, 41, 51);
    assertThat(texts(recording)).containsExactly("7", "boundary");
    assertThat(samplesOf(recording)).containsExactly(1L, 4L);
    assertThat(recording.segmentStarts()).containsExactly(0L, 4L);
  }
}
