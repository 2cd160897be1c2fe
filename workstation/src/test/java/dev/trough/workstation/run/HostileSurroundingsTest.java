package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.FreshJvm;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.workstation.Cli;
import dev.trough.workstation.Main;
import dev.trough.workstation.devices.FarEnd;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.monitor.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A run in a process of its own meets signals, blocked pipes and ports, and another run. */
@EnabledOnOs(OS.LINUX)
class HostileSurroundingsTest {
  private static final String SMALL = "channels=2&rate=500&block=5";
  private static final int PATIENCE_SECONDS = 60;

  @TempDir private Path folder;
  private final Rig rig = new Rig();
  private final FarEnd box = new FarEnd();
  private SimulatedAmplifier amplifier;
  private Process process;

  @AfterEach
  void stop() throws InterruptedException {
    process.destroyForcibly().waitFor();
    box.close();
    rig.close();
  }

  @Test
  void aHangUpStopsARunThatHasASerialPortOpen() throws Exception {
    startFiring("exec \"$@\" >log.txt 2>&1");
    signal("HUP");

    assertEndedInOrder();
  }

  @Test
  void withStdoutAFullPipeCtrlCStopsThePulsesAndTheProcess() throws Exception {
    startFiring("head -c 10000000 /dev/zero & exec \"$@\" 2>&1");
    long samplesAtSignal = recordedSamples(2);
    signal("INT");

    assertEndedInOrder();
    // The process waits 2 s for its terminal, in which a run that went on would go on recording.
    assertThat(recordedSamples(2) - samplesAtSignal).isLessThan(2 * 500);
  }

  @Test
  void aBoxThatStopsReadingFreezesNeitherTheRecordingNorCtrlCAndGetsNoPulseLater()
      throws Exception {
    startFiring("exec \"$@\" >log.txt 2>&1");
    box.stall(FarEnd.Stall.SUSPENDED);
    Await.until("the warning", () -> log().contains("lost the trigger output"));
    long pulses = pulses();
    long samples = recordedSamples(2);
    Await.until("more samples", () -> recordedSamples(2) > samples + 250);
    signal("INT");

    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    box.resume();
    assertThat(pulses()).isEqualTo(pulses);
    assertThat(sidecar().at("/recording/closed").asBoolean()).isTrue();
    assertThat(sidecar().get("lostSamples").asLong()).isZero();
    assertThat(raw().markers(RunMarkers.TRIGGER_TYPE)).hasSize((int) pulses);
  }

  @Test
  void aSecondRunWithForceLeavesTheRecordingOfTheFirstAlone() throws Exception {
    start("exec \"$@\" >log.txt 2>&1", SMALL + "&markers=0.1", "--warm-up=0");
    Await.until("samples", () -> recordedSamples(2) > 50);

    Cli.run("run", "--source=sim:cyton", "--seconds=1", "--force", "--record", header())
        .assertRefused("being written");
    signal("TERM");

    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(process.exitValue()).as(this::log).isZero();
    assertThat(raw().info().channelCount()).isEqualTo(2);
    assertThat(raw().samples()).isEqualTo(sidecar().get("samples").asInt());
    assertThat(raw().markers("Stimulus").getFirst().sample()).isEqualTo(50);
  }

  @Test
  void allThat64ChannelsAt5kHzSendDuringTheWarmUpIsRecordedWithItsMarkersAndStartTime()
      throws Exception {
    start("exec \"$@\" >log.txt 2>&1", "channels=64&rate=5000&markers=0.25", "--warm-up=2");
    Await.until("ready", () -> log().lines().anyMatch("ready"::equals));
    long samplesAtReady = recordedSamples(64);
    signal("TERM");

    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(samplesAtReady).as("recorded during the warm-up").isGreaterThan(2_500);
    Recorded raw = raw();
    assertThat(raw.markers("Stimulus"))
        .extracting(Marker::sample)
        .startsWith(1_250L, 2_500L)
        .allMatch(sample -> sample % 1_250 == 0);
    assertThat(raw.markers(RunMarkers.GAP_TYPE))
        .allMatch(gap -> gap.sample() + gap.lengthSamples() == raw.samples());
    Instant firstTaken = Instant.now().plusNanos(amplifier.takenNanos(0) - System.nanoTime());
    assertThat(startTime()).isCloseTo(firstTaken, within(Duration.ofMillis(250)));
  }

  private void startFiring(String shell) throws IOException {
    start(
        shell,
        SMALL,
        "--warm-up=0",
        "--labels=Oz",
        "--trigger-on=trough:Oz",
        "--trigger-confidence=0",
        "--trigger-max-age=1000",
        "--trigger-out=triggerbox:" + box.path());
    Await.until("a whole pulse", () -> pulses() > 0 && box.heard().getLast() == 0);
  }

  /** {@code shell} runs the command, which is its arguments. */
  private void start(String shell, String signal, String... options) throws IOException {
    rig.amplifier("sim:rda?" + signal, SystemHost.WAITING);
    amplifier = rig.simulatedAmplifier().orElseThrow();
    amplifier.release();
    ProcessBuilder builder =
        FreshJvm.live(Main.class, "run", "--source", amplifier.uri(), "--record=raw.vhdr");
    builder.command().addAll(List.of(options));
    builder.command().addAll(0, List.of("env", "--default-signal", "sh", "-c", shell, "sh"));
    process = builder.directory(folder.toFile()).start();
  }

  private void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }

  private void assertEndedInOrder() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(process.exitValue()).as(this::log).isZero();
    assertThat(box.heard()).endsWith(1, 0);
    assertThat(sidecar().at("/recording/closed").asBoolean()).isTrue();
    assertThat(raw().markers(RunMarkers.TRIGGER_TYPE)).hasSize((int) pulses());
  }

  private long pulses() {
    return box.heard().stream().filter(code -> code != 0).count();
  }

  private Path header() {
    return folder.resolve("raw.vhdr");
  }

  private Recorded raw() {
    return Recorded.read(header());
  }

  private JsonNode sidecar() throws IOException {
    return Recorded.json(folder.resolve("raw.run.json"));
  }

  private long recordedSamples(int channels) {
    return folder.resolve("raw.eeg").toFile().length() / ((long) channels * Float.BYTES);
  }

  private Instant startTime() throws IOException {
    String markers = Files.readString(folder.resolve("raw.vmrk"));
    String date = markers.replaceAll("(?s).*Mk1=[^\\r\\n]*,(\\d{20}).*", "$1");
    return LocalDateTime.parse(
            date, DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT))
        .atZone(ZoneId.systemDefault())
        .toInstant();
  }

  private String log() {
    try {
      Path log = folder.resolve("log.txt");
      return Files.exists(log) ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8) : "";
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
