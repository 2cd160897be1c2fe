package dev.trough.bridge.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.internal.context.Counters;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.Notices;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.run.GapFill;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.Frame;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Python;
import dev.trough.formats.internal.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final SignalInfo INFO =
      new SignalInfo(List.of(Channel.eeg("Oz"), Channel.eeg("Cz")), 500);

  @TempDir private Path folder;
  private final AtomicLong drops = new Counters().named("drops");
  private final SignalRing ring = new SignalRing(2, 1_000, drops);
  private final RunContext context = new RunContext(HostClock.frozen());
  private final Notices notices = context.notices();
  private final Frame[] frame = {new Frame(2)};
  private long next;
  private Recorder recorder = new Recorder(ring, GapFill.NAN, () -> next, context);

  @Test
  void recordingThatStarts73SecondsInCountsItsMarkersFromItsOwnStart() throws IOException {
    for (int second = 0; second < 73; second++) {
      mark(next + 3, "before");
      send(500);
      recorder.doWork();
    }
    mark(next, "first");
    recorder.doWork();
    Path header = start("late.vhdr", Disk.REAL);
    mark(next + 40, "pulse");
    send(100);
    mark(next + 5, "after the end");
    recorder.onClose();

    assertThat(markers(header))
        .containsExactly(Marker.at(0, "Stimulus", "first"), Marker.at(40, "Stimulus", "pulse"));
    assertThat(firstChannel(header)[40]).isEqualTo(73 * 500 + 40);
    assertThat(Sidecar.beside(header)).hasContent("36500 100 true");
  }

  @Test
  void triggerRowThatOvertakesTheFirstFrameIsKept() throws IOException {
    Path header = start("raw.vhdr", Disk.REAL);
    TriggerRow.Estimate estimate = new TriggerRow.Estimate(0, 1, 1);
    TriggerRow.Timing timing = new TriggerRow.Timing(0, 0, 0);
    recorder.onRow(
        0,
        new TriggerRow(
            0.1, 49, 1, 1, "early", 1, 1, TriggerRow.Outcome.SENT, "", 0, estimate, timing));
    recorder.doWork();
    send(100);
    recorder.onClose();

    assertThat(TriggerTable.beside(header)).content().contains("0.100000\t49\t1\t1\tearly");
  }

  @Test
  void stoppingAndStartingGivesSeparateRecordings() throws IOException {
    Path first = start("first.vhdr", Disk.REAL);
    send(10);
    recorder.doWork();
    recorder.stop();
    send(5);
    recorder.doWork();
    assertThat(recorder.state()).isEqualTo(RecorderState.OFF);
    Path second = start("second.vhdr", Disk.REAL);
    send(3);
    recorder.onClose();
    assertThat(firstChannel(first)).hasSize(10);
    assertThat(firstChannel(second)).containsExactly(15, 16, 17);
  }

  @Test
  void fullDiskIsReportedAtOnceAndLeavesWholeFrames() throws IOException {
    Path header = start("full.vhdr", new SmallDisk(2_003));
    mark(2, "kept");
    send(20);
    recorder.doWork();
    send(900);
    recorder.doWork();

    assertThat(recorder.state()).isEqualTo(RecorderState.FAILED);
    List<String> printed = new ArrayList<>();
    notices.print(0, printed::add);
    assertThat(printed).singleElement().asString().contains("full.vhdr", "No space left");
    assertThat(Files.size(folder.resolve("full.eeg")) % (2 * Float.BYTES)).isZero();
    float[] kept = firstChannel(header);
    assertThat(kept).hasSizeGreaterThan(100).endsWith(kept.length - 1);
    assertThat(markers(header)).containsExactly(Marker.at(2, "Stimulus", "kept"));
    assertThat(Sidecar.beside(header)).content().endsWith("false");
    send(900);
    recorder.doWork();
    assertThat(ring.isEmpty()).isTrue();
  }

  @Test
  void diskThatIsFullFromTheStartLeavesNoFiles() {
    assertThatIOException().isThrownBy(() -> start("none.vhdr", new SmallDisk(200)));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void existingFileIsNeverTouched() throws IOException {
    Path earlier = Files.writeString(folder.resolve("old.vmrk"), "precious");
    assertThatIOException().isThrownBy(() -> start("old.vhdr", Disk.REAL));
    assertThat(folder.toFile().list()).containsExactly("old.vmrk");
    assertThat(earlier).hasContent("precious");
  }

  @Test
  void stalledDiskKeepsTheTimelineAndMarksWhatWasDropped() throws IOException {
    Path header = start("slow.vhdr", Disk.REAL);
    send(8_000);
    long firstDropped = next - drops.get();
    long dropped = drops.get();
    recorder.doWork();
    send(8_000);
    recorder.onClose();

    float[] recorded = firstChannel(header);
    assertThat(recorded).hasSize(16_000);
    assertThat(recorded[(int) firstDropped]).isNaN();
    assertThat(recorded[8_000]).isEqualTo(8_000);
    assertThat(markers(header))
        .startsWith(
            new Marker(firstDropped, dropped, RunMarkers.GAP_TYPE, RunMarkers.DISK_GAP, -1));
    assertThat(markers(header).stream().mapToLong(Marker::lengthSamples).sum())
        .isEqualTo(drops.get());
  }

  @Test
  void gapCanHoldTheLastValue() throws IOException {
    recorder = new Recorder(ring, GapFill.HOLD, () -> next, context);
    Path header = start("held.vhdr", Disk.REAL);
    send(3);
    frame[0].set(0, Float.NaN);
    ring.write(next++, frame);
    send(1);
    recorder.onClose();
    assertThat(firstChannel(header)).containsExactly(0, 1, 2, 2, 4);
  }

  @Test
  void recordingWithoutSamplesIsRemoved() throws IOException {
    start("empty.vhdr", Disk.REAL);
    recorder.onClose();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void unclosedRecordingOpensWhereverItsDataIsCut() throws IOException {
    Path header = start("cut.vhdr", Disk.REAL);
    send(6);
    recorder.doWork();
    Path data = folder.resolve("cut.eeg");
    byte[] whole = Files.readAllBytes(data);
    for (int length = whole.length; length >= 2 * Float.BYTES; length--) {
      Files.write(data, Arrays.copyOf(whole, length));
      assertThat(firstChannel(header)).hasSize(length / (2 * Float.BYTES));
    }
    recorder.onClose();
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void mneFiltersAroundAGapInAnUnclosedRecording() throws IOException {
    Path header = start("gap.vhdr", Disk.REAL);
    send(1_000);
    ring.write(new LiveMarker().set(next, RunMarkers.GAP_TYPE, RunMarkers.GAP).lasting(25));
    frame[0].set(0, Float.NaN);
    for (int lost = 0; lost < 25; lost++) {
      ring.write(next++, frame);
    }
    send(1_000);
    recorder.doWork();
    String script =
        """
        import sys, mne, numpy
        raw = mne.io.read_raw_brainvision(sys.argv[1], preload=True, verbose="error")
        raw.filter(8, 40, verbose="error")
        print(raw.n_times, numpy.isnan(raw.get_data()).sum())
        """;
    assertThat(Python.run(script, header).strip()).isEqualTo("2025 25");
    recorder.onClose();
  }

  private Path start(String name, Disk disk) throws IOException {
    Sidecar sidecar = part -> part.firstSample() + " " + part.samples() + " " + part.closed();
    RecordingFiles.Kind kind =
        new RecordingFiles.Kind(Metadata.of(INFO), sidecar, disk, new Noon(), 500, _ -> 90);
    recorder.start(new RecordingFiles(folder.resolve(name), kind, false));
    return folder.resolve(name);
  }

  private void send(int frames) {
    for (int i = 0; i < frames; i++) {
      frame[0].set(0, next);
      ring.write(next++, frame);
    }
  }

  private void mark(long sample, String description) {
    ring.write(new LiveMarker().set(sample, "Stimulus", description));
  }

  private static float[] firstChannel(Path header) throws IOException {
    try (Recording recording = Recordings.open(header)) {
      float[] frames = new float[2 * (int) recording.samples()];
      float[] values = new float[recording.read(frames, frames.length / 2)];
      for (int sample = 0; sample < values.length; sample++) {
        values[sample] = frames[2 * sample];
      }
      return values;
    }
  }

  private static List<Marker> markers(Path header) throws IOException {
    try (Recording recording = Recordings.open(header)) {
      return recording.markers().stream().filter(m -> !m.type().equals("New Segment")).toList();
    }
  }

  private static final class Noon implements RecordingFiles.Calendar {
    @Override
    public LocalDateTime at(double seconds) {
      return now().plusNanos(Math.round(seconds * 1e9));
    }

    @Override
    public LocalDateTime now() {
      return LocalDateTime.of(2030, 1, 1, 12, 0);
    }

    @Override
    public boolean isCertain() {
      return true;
    }
  }
}
