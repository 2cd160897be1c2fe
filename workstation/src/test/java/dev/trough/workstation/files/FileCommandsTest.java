package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.FileNames;
import dev.trough.workstation.Cli;
import dev.trough.workstation.devices.Rig;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
  @TempDir Path folder;

  private Path table() throws IOException {
    return Files.writeString(
        folder.resolve("my data.csv"),
        "Cz [µV],ECG [mV],Event\n1,2,\n30,4,\"öffnen, \"\"jetzt\"\"\"\n5,6,\n");
  }

  private Path brainVision(String name) throws IOException {
    Path out = folder.resolve(name);
    Cli.run("convert", table(), out, "--rate", 250.5).assertSucceeded();
    return out;
  }

  @Test
  void infoDescribesAConvertedTableToScripts() throws IOException {
    JsonNode info =
        new ObjectMapper()
            .readTree(Cli.run("info", brainVision("a.vhdr"), "--json").assertSucceeded().out());
    assertThat(info.get("channels")).hasToString("[\"Cz\",\"ECG\"]");
    assertThat(info.get("rate").asDouble()).isEqualTo(250.5);
    assertThat(info.get("samples").asLong()).isEqualTo(3);
    assertThat(info.get("markers")).hasSize(1);
    assertThat(info.at("/markers/0/sample").asLong()).isOne();
    assertThat(info.at("/markers/0/text").asText()).isEqualTo("öffnen, \"jetzt\"");
    assertThat(info.at("/channelDetails/1/type").asText()).isEqualTo("ecg");
  }

  @Test
  void infoDescribesItToPeople() throws IOException {
    assertThat(Cli.run("info", table(), "--rate", 250).assertSucceeded().out())
        .contains(
            "2 channels at 250 Hz, 3 samples", "EEG        Cz", "ECG        ECG", "1 × öffnen");
  }

  @Test
  void typesCorrectACommandAndAreKeptInWhatItWrites() throws IOException {
    Path out = folder.resolve("typed.vhdr");
    Cli.run("convert", table(), out, "--rate", 250, "--types", "Cz=eog", "--types", "ECG=eeg")
        .assertSucceeded();
    assertThat(Cli.run("info", out).out()).contains("EEG        ECG", "EOG        Cz");
    Cli.run("info", out, "--types", "Cz").assertRefused("LABEL=TYPE");
  }

  @Test
  void typesCorrectAReplayedFile() throws IOException {
    String uri = "file:" + brainVision("a.vhdr") + "?types=Cz=emg,ECG=eeg";
    try (Rig rig = new Rig();
        Amplifier amplifier = rig.amplifier(uri, SystemHost.WAITING)) {
      assertThat(amplifier.open().channels())
          .map(Channel::type)
          .containsExactly(ChannelType.EMG, ChannelType.EEG);
    }
  }

  @Test
  void convertSaysWhatIsLost() throws IOException {
    Path out = folder.resolve("a.tsv");
    assertThat(Cli.run("convert", table(), out, "--rate", 250).assertSucceeded().err())
        .contains("lost", "markers");
    assertThat(out)
        .hasContent("time\tCz\tECG\n0\t1.0\t2000.0\n0.004\t30.0\t4000.0\n0.008\t5.0\t6000.0\n");
  }

  @Test
  void companionIsReplacedOnlyWithForce() throws IOException {
    Path markers = Files.writeString(folder.resolve("a.vmrk"), "mine");
    Cli.run("convert", table(), folder.resolve("a.vhdr"), "--rate", 250)
        .assertRefused("a.vmrk", "--force");
    assertThat(FileNames.list(folder)).containsExactly(markers, table());
    assertThat(markers).hasContent("mine");
    Cli.run("convert", table(), folder.resolve("a.vhdr"), "--rate", 250, "--force")
        .assertSucceeded();
    assertThat(markers).content(StandardCharsets.UTF_8).contains("öffnen");
  }

  @Test
  void inputIsNeverReplaced() throws IOException {
    Path header = brainVision("a.vhdr");
    Path otherHeader = Files.copy(header, folder.resolve("b.vhdr"));
    byte[] data = Files.readAllBytes(folder.resolve("a.eeg"));
    Cli.run("convert", header, folder.resolve("./a.vhdr"), "--force")
        .assertRefused("part of the input");
    Cli.run("convert", otherHeader, header, "--force").assertRefused("a.eeg", "part of the input");
    assertThat(folder.resolve("a.eeg")).hasBinaryContent(data);
  }

  @Test
  void badRequestsAreRefusedInOneLine() throws IOException {
    Path out = folder.resolve("a.vhdr");
    Cli.run("info", folder.resolve("absent.edf")).assertRefused("absent.edf", "no such file");
    Cli.run("info", folder).assertRefused("folder");
    Cli.run("convert", table(), out).assertRefused("my data.csv", "--input-rate");
    Cli.run("convert", table(), out, "--rate", -1).assertRefused("no sample rate");
    Cli.run("convert", table(), out, "--rate", 250, "--unit", "kg").assertRefused("not a voltage");
    Cli.run("convert", table(), folder.resolve("a.xls"), "--rate", 250)
        .assertRefused(".vhdr, .edf");
    Cli.run("convert", table(), folder.resolve("no/a.edf"), "--rate", 250)
        .assertRefused("no folder");
    assertThat(FileNames.list(folder)).containsExactly(table());
  }
}
