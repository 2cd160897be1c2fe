package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.run.RunControl;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.LoopbackLsl;
import dev.trough.workstation.monitor.Await;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

@EnabledIf(LoopbackLsl.USABLE)
class LslOutTest {
  @TempDir private Path folder;

  @Test
  void anotherRunReceivesTheMssAndTheMarkers() throws Exception {
    String name = "mss-" + UUID.randomUUID();
    Path sent = folder.resolve("sent.vhdr");
    Path received = folder.resolve("received.vhdr");
    CompletableFuture<String> listener = new CompletableFuture<>();
    Consumer<RunControl> listen =
        run -> {
          listener.completeAsync(() -> receive(name, received)).whenComplete((_, _) -> run.stop());
        };
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    RunCommand.parse(
            "--source=sim:rda?channels=1&markers=0.1",
            "--labels=Oz",
            "--delay=0",
            "--warm-up=0",
            "--lsl-out=" + name,
            "--out=" + sent)
        .onStart(listen)
        .execute(new Terminal(nowhere, nowhere));

    assertThat(listener.join()).startsWith("Stimulus/S");
    assertThat(Recorded.read(sent).values()).containsSequence(Recorded.read(received).values());
  }

  @Test
  void publishesTheRowsOfTheTriggerTable() throws Exception {
    String name = "mss-" + UUID.randomUUID();
    CompletableFuture<String> row = new CompletableFuture<>();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    RunCommand.parse(
            "--source=sim:rda?channels=1",
            "--labels=Oz",
            "--trigger-on=trough:Oz",
            "--dry-run",
            "--warm-up=0",
            "--lsl-out=" + name,
            "--record=" + folder.resolve("raw.vhdr"))
        .onStart(
            run ->
                row.completeAsync(() -> firstMarker(name + "-triggers"))
                    .whenComplete((_, _) -> run.stop()))
        .execute(new Terminal(nowhere, nowhere));

    // The true phase, which comes last, is known only later.
    String published = row.join().replaceFirst("\tn/a$", "");
    assertThat(published).contains("trough:Oz");
    assertThat(Files.readAllLines(folder.resolve("raw.triggers.tsv")))
        .anyMatch(line -> line.startsWith(published));
  }

  /** Records some of the signal, and returns the text of a marker. */
  private static String receive(String name, Path header) {
    CompletableFuture<String> marker =
        CompletableFuture.supplyAsync(() -> firstMarker(name + "-markers"));
    Cli.run(
            "run",
            "--source=lsl:" + name,
            "--channels=Oz",
            "--warm-up=0",
            "--seconds=0.2",
            "--record",
            header)
        .assertSucceeded();
    return marker.join();
  }

  private static String firstMarker(String name) {
    List<String> texts = new ArrayList<>();
    try (SyncBox inlet =
        Catalogue.standard().syncBox(DeviceUri.parse("lsl:" + name), SystemHost.WAITING)) {
      inlet.open();
      Await.until(
          "a marker", () -> inlet.poll((text, _) -> texts.add(text.description().toString())) > 0);
    }
    return texts.getFirst();
  }
}
