package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.monitor.Await;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String SOURCE = "sim:rda?channels=4&block=2";

  @TempDir private Path folder;
  private final StringWriter printed = new StringWriter();
  private final Terminal terminal =
      new Terminal(new PrintWriter(printed), new PrintWriter(printed));

  @Test
  void summaryAndSidecarHoldTheCountersAndSettings() throws IOException {
    Path raw = folder.resolve("a b.vhdr");
    Path summary = folder.resolve("summary.json");
    Cli cli =
        run(
                SOURCE + "&fault=unplug:0.2@0.2",
                "--seconds",
                1.2,
                "--labels",
                "Oz,,ECG",
                "--record",
                raw,
                "--out",
                folder.resolve("mss.vhdr"),
                "--summary",
                summary)
            .assertSucceeded();

    JsonNode json = Recorded.json(summary);
    Marker gap = Recorded.read(raw).markers(RunMarkers.GAP_TYPE).getFirst();
    assertThat(json.get("samples").asInt()).isEqualTo(Recorded.read(raw).samples()).isEqualTo(600);
    assertThat(json.get("lostSamples").asLong()).isEqualTo(gap.lengthSamples());
    assertThat(json.get("gaps").asInt()).isEqualTo(1);
    assertThat(json.fieldNames()).toIterable().contains("reconnects", "triggers", "allocatedBytes");
    assertThat(json.get("latencyMicros").fieldNames()).toIterable().contains("p50", "p99", "max");
    assertThat(cli.err()).contains("lost the amplifier");
    JsonNode sidecar = Recorded.json(folder.resolve("a b.run.json"));
    assertThat(sidecar.at("/recording/closed").asBoolean()).isTrue();
    assertThat(sidecar.at("/settings/seconds").asDouble()).isEqualTo(1.2);
    assertThat(sidecar.get("version")).isEqualTo(json.get("version"));
    assertThat(Recorded.read(folder.resolve("mss.vhdr")).info().labels())
        .hasSize(3)
        .startsWith("Oz");
  }

  @Test
  void runGoesOnAfterAnUnplugAndRecordsOnDemand() throws Exception {
    Path raw = folder.resolve("raw.vhdr");
    RunSummary summary =
        steer(
            command(SOURCE + "&fault=unplug:0.1@0.1", "--record", raw),
            run -> {
              Await.until("the amplifier", () -> run.health().count(Count.RECONNECTS) == 1);
              awaitMoreSamples(run);
              run.stopRecording();
              Await.until(
                  "the recorder", () -> run.health().recorder().state() == RecorderState.OFF);
              assertThat(run.startRecording()).isEqualTo(folder.resolve("raw-2.vhdr"));
              awaitMoreSamples(run);
              long markers = run.health().count(Count.MARKERS);
              run.mark("eyes closed, µ");
              Await.until("the marker", () -> run.health().count(Count.MARKERS) > markers);
            });

    Recorded second = Recorded.read(folder.resolve("raw-2.vhdr"));
    long firstSample =
        Recorded.json(folder.resolve("raw-2.run.json")).at("/recording/firstSample").asLong();
    assertThat(firstSample).isGreaterThanOrEqualTo(Recorded.read(raw).samples());
    assertThat(firstSample + second.samples()).isEqualTo(summary.health().count(Count.SAMPLES));
    assertThat(second.markers("Comment"))
        .extracting(Marker::description)
        .contains("eyes closed, µ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void replayFiresMarkedPulsesOnTheTroughAndLeavesTheLinesReset() throws Exception {
    Path raw = folder.resolve("raw.vhdr");
    List<Integer> codes = new CopyOnWriteArrayList<>();
    RunSummary summary;
    try (Rig rig = new Rig()) {
      LiveFeature listener =
          _ -> rig.simulatedTriggerBox().orElseThrow().onCode((code, _) -> codes.add(code));
      summary =
          command(
                  replay(40) + "?speed=8",
                  "--record",
                  raw,
                  "--trigger-on=trough:Oz",
                  "--trigger-out=sim:triggerbox",
                  "--trigger-code=9",
                  "--trigger-pulse=1",
                  "--trigger-max-age=10000")
              .with(listener)
              .execute(terminal, rig);
    }

    long fired = summary.health().triggers().fired();
    assertThat(Recorded.read(raw).markers(RunMarkers.TRIGGER_TYPE))
        .isNotEmpty()
        .hasSize((int) fired);
    assertThat(String.join(" ", codes.stream().map(String::valueOf).toList()))
        .isEqualTo("0" + " 9 0".repeat((int) fired));
    assertThat(summary.algorithmicDelayMillis()).isZero();
    assertThat(summary.health().triggers().phases().meanDegrees()).isBetween(135.0, 225.0);
    assertThat(printed.toString()).containsPattern("true phase of \\d+: mean \\d+°, SD \\d+°");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void syncPulsesBecomeMarkers() {
    Path raw = folder.resolve("raw.vhdr");
    run(SOURCE, "--sync", "sim:nnl?pulse-every=0.1", "--seconds=1", "--record", raw)
        .assertSucceeded();
    assertThat(Recorded.read(raw).markers("Response"))
        .extracting(Marker::description)
        .contains("R128");
  }

  @Test
  void strongMainsIsPointedOut() {
    assertThat(run(SOURCE + "&mains=60", "--seconds=1.1").assertSucceeded().err())
        .contains("--line 60");
  }

  @Test
  void recordingsAreReplacedOnlyWithForceAndTheReplayedOneNever() throws IOException {
    String source = replay(1);
    Path played = folder.resolve("played.vhdr");
    Path earlier = Files.writeString(folder.resolve("raw.eeg"), "earlier");
    Path raw = folder.resolve("raw.vhdr");
    run(source, "--record", raw).assertRefused("raw.eeg", "--force");
    run(source, "--record", played, "--force").assertRefused("never replaced");
    run(source, "--record", raw, "--out", raw, "--force").assertRefused("twice");
    run(source, "--record", raw, "--force", "--channels=Nope").assertRefused("Nope");
    assertThat(earlier).hasContent("earlier");
    run(source + "?speed=100", "--record", raw, "--force").assertSucceeded();
    assertThat(Recorded.read(raw).values()).isEqualTo(Recorded.read(played).values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--seconds=0 | --seconds",
        "--seconds=NaN | --seconds",
        "--out=mss.edf | .vhdr",
        "--out=missing/mss.vhdr | no folder",
        "--labels=A,B,C,D,E | 5 labels",
        "--trigger-on=trough:Oz | --dry-run",
        "--trigger-out=sim:xid | --trigger-on",
        "--trigger-on=peak --dry-run | not a trigger rule",
        "--trigger-on=trough:Nope --dry-run | Nope",
        "--trigger-on=trough:Oz --dry-run --trigger-code=0 | --trigger-code",
        "--trigger-on=trough:Oz --dry-run --labels=Oz --trigger-band=200:300 | Hz",
        "--sync=cyton:COM1 | sync box"
      })
  void badSettingIsRefusedAndLeavesNoFile(String options, String word) {
    Stream<Object> record = Stream.of("--record", folder.resolve("raw.vhdr"));
    run(SOURCE, Stream.concat(record, Stream.of(options.split(" "))).toArray()).assertRefused(word);
    assertThat(folder).isEmptyDirectory();
  }

  private String replay(int seconds) throws IOException {
    Path played = folder.resolve("played.vhdr");
    SignalInfo info = new SignalInfo(List.of(Channel.eeg("Oz")), 250);
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(played, false), Metadata.of(info))) {
      writer.write(new SyntheticEeg(1, 250, 1).nextFrames(250 * seconds), 250 * seconds);
      writer.commit();
    }
    return "file:" + played;
  }

  /** Runs the command while {@code script} steers it from another thread, and then stops it. */
  private RunSummary steer(RunCommand command, Consumer<RunControl> script) throws Exception {
    CompletableFuture<RunControl> started = new CompletableFuture<>();
    CompletableFuture<Void> steered =
        started.thenAcceptAsync(script).whenComplete((_, _) -> started.join().stop());
    try {
      return command.onStart(started::complete).execute(terminal);
    } finally {
      if (started.isDone()) {
        steered.join();
      }
    }
  }

  private static void awaitMoreSamples(RunControl run) {
    long measured = measuredSamples(run);
    Await.until("samples", () -> measuredSamples(run) > measured + 50);
  }

  private static long measuredSamples(RunControl run) {
    return run.health().count(Count.SAMPLES) - run.health().count(Count.LOST_SAMPLES);
  }

  private static RunCommand command(String source, Object... options) {
    return RunCommand.parse(words(source, options).toArray(String[]::new));
  }

  private static Cli run(String source, Object... options) {
    return Cli.run(Stream.concat(Stream.of("run"), words(source, options)).toArray());
  }

  private static Stream<String> words(String source, Object... options) {
    return Stream.concat(
        Stream.of("--source", source, "--warm-up=0", "--quiet"),
        Stream.of(options).map(String::valueOf));
  }
}
