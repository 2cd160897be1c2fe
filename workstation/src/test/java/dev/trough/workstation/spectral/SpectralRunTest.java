package dev.trough.workstation.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.numeric.ChannelStore;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.LoopbackLsl;
import dev.trough.workstation.run.RunCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class SpectralRunTest {
  @TempDir Path folder;

  @Test
  void recordsTheSlidingExponentAndCoupling() throws IOException {
    Path file =
        SignalFiles.write(
            folder.resolve("in.vhdr"),
            500,
            List.of(),
            ShapedNoise.powerLaw(1.5, 15_000, 500, 1),
            new CoupledSignal(10, 110, 500, 30).samples(0.8, 1));
    Path out = folder.resolve("out.vhdr");
    Path summary = folder.resolve("summary.json");

    Cli.run(
            "run",
            "--source",
            "file:" + file + "?speed=20",
            "--exponent",
            "--pac-window",
            10,
            "--out",
            out,
            "--summary",
            summary,
            "--warm-up",
            0,
            "--quiet")
        .assertSucceeded();

    try (Recording recording = Recordings.open(out)) {

      assertThat(median(recording, "G1_exponent")).isCloseTo(1.5, within(0.1));
      assertThat(median(recording, "G1_pac")).isLessThan(0.05);
      assertThat(median(recording, "G2_pac")).isGreaterThan(0.12);
    }
    JsonNode json = new ObjectMapper().readTree(summary.toFile());
    assertThat(json.findPath("pac").path("last").path("G2").asDouble()).isGreaterThan(0.12);
  }

  @Test
  void refusesBandsThatCannotShowCouplingBeforeAnyFileIsMade() throws IOException {
    Path file = SignalFiles.write(folder.resolve("in.vhdr"), 500, List.of(), new double[1000]);
    Path out = folder.resolve("out.vhdr");
    Cli.run("run", "--source", "file:" + file, "--pac-amplitude", "80:90", "--out", out, "--quiet")
        .assertRefused("twice as wide");
    assertThat(out).doesNotExist();
  }

  @Test
  void thePanelsShowTheChosenChannelsCourseAndEveryChannelsLatestValue() throws Exception {
    double[] shallow = ShapedNoise.powerLaw(1, 6000, 500, 1);
    Path file =
        SignalFiles.write(
            folder.resolve("in.vhdr"),
            500,
            List.of(),
            shallow,
            ShapedNoise.powerLaw(3, 6000, 500, 2));
    List<Panel> panels = new ArrayList<>();

    run(
        RunCommand.parse(
                "--source=file:" + file + "?speed=20", "--warm-up=0", "--exponent", "--pac")
            .onStart(run -> panels.addAll(run.panels())));

    assertThat(panels)
        .extracting(Panel::title)
        .containsExactly("1/f exponent", "Phase-amplitude coupling");
    JsonNode exponent = new ObjectMapper().valueToTree(panels.getFirst().content().apply(1));
    assertThat(exponent.findPath("series").get(0).get("values"))
        .hasSize(8)
        .allMatch(value -> Math.abs(value.asDouble() - 3) < 0.4);
    assertThat(exponent.get(exponent.size() - 1).get("values").get(0).asDouble())
        .isCloseTo(1, within(0.3));
    JsonNode coupling = new ObjectMapper().valueToTree(panels.getLast().content().apply(1));
    assertThat(coupling.toString()).contains("The first value comes after 19 s");
  }

  @Test
  @EnabledIf(LoopbackLsl.USABLE)
  void theOutletCarriesBothValues() throws Exception {
    String name = "spectral-" + UUID.randomUUID();
    Path received = folder.resolve("received.vhdr");
    CompletableFuture<Cli> listener = new CompletableFuture<>();
    Consumer<RunControl> listen =
        control -> {
          var _ =
              listener
                  .completeAsync(
                      () ->
                          Cli.run(
                              "run",
                              "--source=lsl:" + name,
                              "--channels=Oz",
                              "--warm-up=0",
                              "--seconds=0.1",
                              "--record",
                              received))
                  .whenComplete((_, _) -> control.stop());
        };

    run(
        RunCommand.parse(
                "--source=sim:rda?channels=1",
                "--labels=Oz",
                "--delay=0",
                "--warm-up=0",
                "--exponent",
                "--pac",
                "--lsl-out=" + name)
            .onStart(listen));

    listener.join().assertSucceeded();
    try (Recording recording = Recordings.open(received)) {
      assertThat(recording.info().labels()).containsExactly("Oz", "Oz_exponent", "Oz_pac");
    }
  }

  private static void run(RunCommand command) throws IOException, InterruptedException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    command.execute(new Terminal(nowhere, nowhere));
  }

  private static double median(Recording outputs, String label) {
    try (ChannelStore store = ChannelStore.of(outputs, new int[] {outputs.info().indexOf(label)})) {
      return Statistics.median(store.channel(0).read(store.whole()));
    }
  }
}
