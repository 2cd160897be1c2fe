package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.Python;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.workstation.Main;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.monitor.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A run in a process of its own, with the simulators in this one. */
@EnabledOnOs(OS.LINUX)
class RunProcessTest {
  private static final int RATE_HZ = 1_000;

  @TempDir private Path folder;
  private final Rig rig = new Rig();
  private Process process;

  @AfterEach
  void stop() throws InterruptedException {
    process.destroyForcibly().waitFor();
    rig.close();
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void mneOpensTheRecordingAfterKill9() throws Exception {
    SimulatedAmplifier amplifier = simulate("markers=0.2");
    AtomicLong sent = new AtomicLong();
    amplifier.onPacket((lastSample, _, _, _) -> sent.set(lastSample + 1));
    start(amplifier, "--warm-up=0");
    // The host has caught up when the file is within 0.2 s of the simulator.
    Await.until(
        "the recording", () -> sent.get() > 1.5 * RATE_HZ && recorded() > sent.get() - RATE_HZ / 5);
    long sentBeforeKill = sent.get();
    process.destroyForcibly().waitFor();

    String script =
        """
        import sys, mne
        raw = mne.io.read_raw_brainvision(sys.argv[1], preload=True, verbose="error")
        print(raw.n_times, len(raw.annotations))
        """;
    String[] counts = Python.run(script, folder.resolve("raw.vhdr")).strip().split(" ");
    assertThat(Long.parseLong(counts[0])).isGreaterThan(sentBeforeKill - RATE_HZ);
    assertThat(Long.parseLong(counts[1])).isGreaterThanOrEqualTo(5);
    assertThat(Recorded.json(folder.resolve("raw.run.json")).at("/recording/closed").asBoolean())
        .isFalse();
  }

  @Test
  void gapsAndTriggersAllocateNothingAndASignalClosesEverything() throws Exception {
    SimulatedAmplifier amplifier = simulate("markers=0.2&fault=drop-every:" + 3 * RATE_HZ);
    AtomicLong sent = new AtomicLong();
    amplifier.onPacket((lastSample, _, _, _) -> sent.set(lastSample + 1));
    List<Integer> codes = new CopyOnWriteArrayList<>();
    rig.triggerOutput("sim:triggerbox", SystemHost.WAITING);
    rig.simulatedTriggerBox().orElseThrow().onCode((code, _) -> codes.add(code));
    start(
        amplifier,
        "--out=mss.vhdr",
        "--summary=summary.json",
        "--warm-up=120",
        "--labels=Oz",
        "--trigger-on=trough:Oz",
        "--trigger-max-age=1000",
        "--trigger-out=" + rig.simulatedTriggerBox().orElseThrow().uri());
    Await.until("triggers", () -> codes.contains(1));
    long nextGap = sent.get() / (3 * RATE_HZ) + 1;
    Await.until("a gap", () -> sent.get() > (3 * nextGap + 0.3) * RATE_HZ);
    process.destroy();

    assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(process.exitValue()).as(() -> text("log.txt")).isZero();
    JsonNode summary = Recorded.json(folder.resolve("summary.json"));
    assertThat(summary.get("allocatedBytes").asLong()).isZero();
    assertThat(summary.get("gaps").asLong()).isPositive();
    Recorded raw = Recorded.read(folder.resolve("raw.vhdr"));
    assertThat(Recorded.read(folder.resolve("mss.vhdr")).samples())
        .isEqualTo(raw.samples())
        .isEqualTo(summary.get("samples").asInt());
    Await.until("the lines' reset", () -> codes.getLast() == 0);
    assertThat(codes).endsWith(1, 0);
    assertThat(raw.markers(RunMarkers.TRIGGER_TYPE)).hasSize(summary.get("triggers").asInt());
  }

  private SimulatedAmplifier simulate(String settings) {
    rig.amplifier(
        "sim:rda?channels=8&block=1&rate=" + RATE_HZ + "&" + settings, SystemHost.WAITING);
    SimulatedAmplifier amplifier = rig.simulatedAmplifier().orElseThrow();
    amplifier.release();
    return amplifier;
  }

  /** The signal begins once the run has created its files, and so has finished its warm-up. */
  private void start(SimulatedAmplifier amplifier, String... options) throws IOException {
    List<String> command = new ArrayList<>(FreshJvm.live(Main.class).command());
    command.addAll(List.of("run", "--source", amplifier.uri(), "--record=raw.vhdr"));
    command.addAll(List.of(options));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log.txt").toFile())
            .start();
    Await.until(
        "the start", () -> Files.exists(folder.resolve("raw.run.json")) || !process.isAlive());
    assertThat(process.isAlive()).as(() -> text("log.txt")).isTrue();
  }

  private long recorded() {
    return folder.resolve("raw.eeg").toFile().length() / (8 * Float.BYTES);
  }

  private String text(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
