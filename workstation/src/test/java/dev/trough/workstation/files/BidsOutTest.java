package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.BidsTarget;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.sim.kit.RunOutcome;
import dev.trough.sim.kit.TestAmplifier;
import dev.trough.sim.kit.TestRig;
import dev.trough.sim.kit.TestSignal;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One study, filled by a run and by conversions. What a kill would leave is copied on the way. */
class BidsOutTest {
  private static final int RATE_HZ = 250;
  private static final String RUN = "sub-01/ses-a/eeg/sub-01_ses-a_task-mu_run-01_";
  private static final String SECOND_RUN = RUN.replace("run-01", "run-02");
  private static final String COPY = "sub-02/eeg/sub-02_task-mu_run-01_";
  private static final String GRID = "sub-03/ieeg/sub-03_task-rest_run-01_";
  private static final String ODD_TEXT = "=1+1\t\"so\"";
  private static final TestSignal EEG = TestSignal.rhythm(2.5, 50).plus(TestSignal.noise(5));

  @TempDir private static Path shared;
  private static Path study;
  private static Path killed;
  private static Path ramp;
  private static RunOutcome outcome;

  @TempDir private Path folder;

  @BeforeAll
  static void fillAStudy() throws IOException {
    study = shared.resolve("my study");
    killed = shared.resolve("killed");
    Path places =
        Files.writeString(
            shared.resolve("cap.tsv"),
            "name\tx\ty\tz\nCz\t0\t0\t95\nC3\t-65\t0\t65\nOz\t0\t-90\t20\n");
    try (TestRig rig = TestRig.inVirtualTime()) {
      TestAmplifier amplifier = TestAmplifier.named("rda").withChannels(4).withRate(RATE_HZ);
      RunPlan.Builder plan =
          rig.plan(amplifier, EEG, "drop:5@0.5")
              .labels(List.of("Cz", "C3", "Oz", "ECG"))
              .positions(places)
              .settings(PipelineSettings.DEFAULTS.withMainsHz(50).withDelayMillis(200))
              .record(BidsTarget.of(study, "01", "mu").withSession("a").withReference("FCz"))
              .triggers(
                  TriggerPlan.on("trough:Cz")
                      .withCode(7)
                      .withLatency(Duration.ofMillis(30))
                      .withOutput(rig.triggerBox()));
      rig.at(2, run -> run.setBad("C3", true));
      rig.at(2, run -> run.setBad("Oz", true));
      rig.at(3, run -> run.setBad("C3", false));
      rig.at(4, run -> run.mark(ODD_TEXT));
      rig.at(9, _ -> copy(study, killed));
      rig.at(12, run -> run.stopRecording());
      rig.at(12.5, run -> run.startRecording());
      outcome = rig.run(plan, 13.5);
    }
    ramp = shared.resolve("ramp.csv");
    Files.writeString(ramp, "G1,G2\n" + "1,-1\n20,-30\n3,5\n-8,2\n".repeat(100));
    // The run's own files alone, as --record would have left them.
    Path plain = Files.createDirectory(shared.resolve("plain"));
    for (String ending : List.of("vhdr", "vmrk", "eeg", "json", "triggers.tsv")) {
      Path file = study.resolve(RUN + "eeg." + ending);
      Files.copy(file, plain.resolve(file.getFileName()));
    }
    convert(
            plain.resolve(Path.of(RUN + "eeg.vhdr").getFileName()),
            study,
            "--subject=sub-02 --task=mu")
        .assertSucceeded();
    convert(ramp, study, "--rate=200 --subject=03 --task=rest --ieeg=ecog --line=60 --no-mss")
        .assertSucceeded();
  }

  private static Cli convert(Path file, Path root, String options) {
    return Cli.run(
        Stream.concat(Stream.of("convert", file, "--bids", root), Stream.of(options.split(" ")))
            .toArray());
  }

  private static void copy(Path from, Path to) {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static List<Map<String, String>> table(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String[] names = lines.getFirst().split("\t", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      assertThat(cells).hasSameSizeAs(names);
      rows.add(new HashMap<>());
      for (int column = 0; column < names.length; column++) {
        rows.getLast().put(names[column], cells[column]);
      }
    }
    return rows;
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  private static List<Map<String, String>> pulses(Path events) throws IOException {
    return table(events).stream().filter(row -> row.get("outcome").equals("sent")).toList();
  }

  @Test
  void theValidatorFindsNoErrorInTheStudyOrInWhatAKillLeaves() throws IOException {
    assertThat(BidsTools.errors(study)).isEmpty();
    assertThat(BidsTools.errors(killed)).isEmpty();
  }

  @Test
  void mneBidsReadsItBack() throws IOException {
    JsonNode found = BidsTools.readByMne(study);
    JsonNode run = found.get("sub-01_ses-a_task-mu_run-01_eeg.vhdr");
    assertThat(run.get("bads")).map(JsonNode::asText).containsExactly("Oz");
    assertThat(run.get("types")).map(JsonNode::asText).containsExactly("eeg", "eeg", "eeg", "ecg");
    assertThat(run.get("line").asDouble()).isEqualTo(50);
    assertThat(run.at("/second/0").asDouble())
        .isCloseTo(EEG.microvolts(0, 1.0 / RATE_HZ), within(0.1));
    assertThat(run.get("events"))
        .filteredOn(name -> name.asText().equals("Trigger/trough:Cz"))
        .hasSameSizeAs(pulses(study.resolve(RUN + "events.tsv")));
    JsonNode grid = found.get("sub-03_task-rest_run-01_ieeg.vhdr");
    assertThat(grid.get("types")).map(JsonNode::asText).containsOnly("ecog");
    assertThat(grid.at("/second/1").asDouble()).isCloseTo(-30, within(1e-4));
  }

  @Test
  void aChannelIsBadIfTheOperatorLeftItSo() throws IOException {
    for (Path run :
        List.of(
            study.resolve(RUN),
            killed.resolve(RUN),
            study.resolve(SECOND_RUN),
            study.resolve(COPY))) {
      assertThat(table(Path.of(run + "channels.tsv")))
          .as(run.toString())
          .extracting("name", "type", "status")
          .containsExactly(
              tuple("Cz", "EEG", "good"),
              tuple("C3", "EEG", "good"),
              tuple("Oz", "EEG", "bad"),
              tuple("ECG", "ECG", "good"));
    }
    assertThat(table(study.resolve(RUN + "channels.tsv")))
        .extracting("status_description")
        .contains("unusable for 1.0 s, last as marked bad", "marked bad from 2.0 s on");
  }

  /** MNE drops every channel's epochs under a name that begins with "bad". */
  @Test
  void aBadChannelDoesNotRuleOutTheOthers() throws IOException {
    for (String run : List.of(RUN, SECOND_RUN)) {
      assertThat(table(study.resolve(run + "events.tsv")))
          .filteredOn(row -> "Oz".equals(row.get("channel")))
          .extracting("trial_type")
          .contains("Channel/Bad Interval/Oz is marked bad")
          .doesNotContain("Bad Interval/Oz is marked bad");
    }
    assertThat(table(study.resolve(RUN + "events.tsv")))
        .extracting("trial_type")
        .contains("Bad Interval/C3 is marked bad");
    try (Recording run = Recordings.open(study.resolve(RUN + "eeg.vhdr"))) {
      assertThat(run.markers())
          .extracting(Marker::text, Marker::channel)
          .containsOnlyOnce(tuple("Bad Interval/Oz is marked bad", 2));
    }
  }

  @Test
  void eachPulseAtTheBoxIsAnEventWithItsTriggerColumns() throws IOException {
    List<RunOutcome.Pulse> atBox =
        outcome.pulses().stream().filter(pulse -> pulse.seconds() < 12).toList();
    List<Map<String, String>> rows = pulses(study.resolve(RUN + "events.tsv"));
    assertThat(rows).hasSameSizeAs(atBox).hasSizeGreaterThan(8);
    for (int index = 0; index < rows.size(); index++) {
      Map<String, String> row = rows.get(index);
      double seconds = atBox.get(index).seconds();
      assertThat(Double.parseDouble(row.get("onset"))).isCloseTo(seconds, within(0.005));
      assertThat(Double.parseDouble(row.get("stimulus_onset")))
          .isCloseTo(seconds + 0.03, within(0.005));
      assertThat(row).containsEntry("code", "7").containsEntry("trial", "" + (index + 1));
    }
    assertThat(Double.parseDouble(rows.get(rows.size() / 2).get("true_phase")))
        .isCloseTo(180, within(20.0));
    assertThat(table(study.resolve(COPY + "events.tsv")))
        .isEqualTo(table(study.resolve(RUN + "events.tsv")));
    assertThat(pulses(killed.resolve(RUN + "events.tsv")))
        .hasSameSizeAs(atBox.stream().filter(pulse -> pulse.seconds() < 8.9).toList());
  }

  @Test
  void troughReadsItsOwnSidecarsWithoutDoublingAMarker() throws IOException {
    try (Recording run = Recordings.open(study.resolve(RUN + "eeg.vhdr"));
        Recording grid = Recordings.open(study.resolve(GRID + "ieeg.vhdr"))) {
      assertThat(run.markers())
          .hasSize(table(study.resolve(RUN + "events.tsv")).size() + 1)
          .allMatch(marker -> marker.alias().isEmpty())
          .extracting(Marker::description)
          .contains("Gap: samples lost");
      assertThat(run.info().channels())
          .extracting(Channel::bad)
          .containsExactly(false, false, true, false);
      assertThat(run.info().channels().get(1).position().millimetresTo(new Position(-65, 0, 65)))
          .isLessThan(0.01);
      assertThat(grid.mainsHz()).hasValue(60);
      assertThat(grid.warnings()).noneMatch(line -> line.contains("sidecar"));
    }
    assertThat(table(study.resolve(RUN + "events.tsv")))
        .extracting("trial_type")
        .anyMatch(text -> text.toString().matches("Comment/=1\\+1.*\"so\""));
    assertThat(json(study.resolve(COPY + "eeg.json")).get("EEGReference").asText())
        .isEqualTo("FCz");
  }

  @Test
  void theMssIsADerivativeThatNamesItsSource() throws IOException {
    Path derivatives = study.resolve("derivatives/trough");
    assertThat(json(derivatives.resolve("dataset_description.json")).get("DatasetType").asText())
        .isEqualTo("derivative");
    for (String run : List.of(RUN, COPY)) {
      assertThat(json(derivatives.resolve(run + "desc-mss_eeg.json")).at("/Sources/0").asText())
          .isEqualTo("bids:raw:" + run + "eeg.vhdr");
      try (Recording mss = Recordings.open(derivatives.resolve(run + "desc-mss_eeg.vhdr"))) {
        assertThat(mss.samples()).isGreaterThanOrEqualTo(12 * RATE_HZ);
      }
    }
    assertThat(derivatives.resolve("sub-03")).doesNotExist();
  }

  @Test
  void runsCountUpAndTheUsersOwnFilesStay() throws IOException {
    Files.writeString(folder.resolve("dataset_description.json"), "{\"Name\": \"mine\"}");
    Files.writeString(folder.resolve(".bidsignore"), "notes.txt");
    Files.writeString(
        folder.resolve("participants.tsv"),
        "participant_id\tage\r\nsub-00\t31",
        StandardCharsets.UTF_16);
    String names = "--subject=7 --task=rest";
    assertThat(convert(ramp, folder, "--rate=20 " + names).assertSucceeded().err())
        .contains("no MSS is stored");
    Path first = folder.resolve("sub-7/eeg/sub-7_task-rest_run-01_eeg.eeg");
    byte[] before = Files.readAllBytes(first);
    Files.writeString(first.resolveSibling("sub-7_task-rest_run-9_eeg.edf"), "another's");
    Cli run =
        Cli.run(
            "run",
            "--source=file:" + ramp + "?rate=200&speed=1000",
            "--warm-up=0",
            "--force",
            "--bids",
            folder,
            "--subject=7",
            "--task=rest");

    assertThat(run.assertSucceeded().err()).contains("sub-7_task-rest_run-10_eeg.vhdr");
    assertThat(first).hasBinaryContent(before);
    assertThat(folder.resolve("participants.tsv"))
        .hasContent("participant_id\tage\nsub-00\t31\nsub-7\tn/a\n");
    assertThat(folder.resolve("dataset_description.json")).content().contains("mine");
    assertThat(Files.readAllLines(folder.resolve(".bidsignore")))
        .contains("notes.txt", "*.run.json");
    assertThat(table(folder.resolve("sub-7/sub-7_scans.tsv"))).hasSize(2);
  }

  @Test
  void aSourcesOwnEventsAndContactKindsAreKept() throws IOException {
    Path source = folder.resolve("sub-x_ieeg.vhdr");
    Cli.run("convert", ramp, source, "--rate=200").assertSucceeded();
    Path root = folder.resolve("study");
    String options = "--subject=1 --task=a --no-mss";
    convert(source, root, options).assertRefused("--ieeg");
    String events = "onset\tduration\ttrial_type\tresponse_time\n0.5\t0.25\tgo\t0.31\n";
    Files.writeString(folder.resolve("sub-x_events.tsv"), "\uFEFF" + events.replace("\n", "\r\n"));
    Files.writeString(folder.resolve("sub-x_channels.tsv"), "name\ttype\nG1\tSEEG\nG2\tDBS\n");
    convert(source, root, options).assertSucceeded();
    Files.writeString(folder.resolve("sub-x_events.tsv"), "onset;type\n0,5;go\n1,5;stop\n");
    assertThat(convert(source, root, options).assertSucceeded().err()).contains("not valid BIDS");

    String run = "sub-1/ieeg/sub-1_task-a_run-0";
    assertThat(root.resolve(run + "1_events.tsv")).hasContent(events);
    assertThat(table(root.resolve(run + "1_channels.tsv")))
        .extracting("type")
        .containsExactly("SEEG", "DBS");
    assertThat(table(root.resolve(run + "2_events.tsv")))
        .extracting("onset", "trial_type")
        .containsExactly(tuple("0.5", "go"), tuple("1.5", "stop"));
  }

  @Test
  void aPartKeepsEveryColumnOfItsOwnEvents() throws IOException {
    Path source = folder.resolve("sub-x_eeg.vhdr");
    Cli.run("convert", ramp, source, "--rate=100").assertSucceeded();
    String names = "onset\tduration\ttrial_type\tsample\tresponse_time\n";
    Path events = folder.resolve("sub-x_events.tsv");
    Files.writeString(
        events,
        names
            + "0.1\t0\tearly\t10\t0.2\n0.3\t0.4\tBAD_move\t30\tn/a\n"
            + "0.8\tn/a\tgo\t80\t0.31\n0.9\t5\trest\t90\tn/a\n1\t0\tlate\t100\t0.4\n");
    Path root = folder.resolve("study");
    String options = "--subject=1 --task=a --no-mss --start=0.5 --stop=1";
    convert(source, root, options).assertSucceeded();
    assertThat(root.resolve("sub-1/eeg/sub-1_task-a_run-01_events.tsv"))
        .hasContent(
            names + "0\t0.2\tBAD_move\t0\tn/a\n0.3\tn/a\tgo\t30\t0.31\n0.4\t0.1\trest\t40\tn/a\n");
    assertThat(convert(source, root, options + " --reject=" + events).assertSucceeded().err())
        .contains("only its times and names");
  }

  @Test
  void aSidecarThatCannotBeWrittenCostsAWarningAndNoSample() throws IOException {
    Path channels = folder.resolve("sub-1/eeg/sub-1_task-x_run-01_channels.tsv");
    try (TestRig rig = TestRig.inVirtualTime()) {
      RunPlan.Builder plan =
          rig.plan(TestAmplifier.named("rda").withChannels(2).withRate(RATE_HZ), EEG)
              .labels(List.of("Cz"))
              .record(BidsTarget.of(folder, "1", "x").withoutDerivative());
      rig.at(
          0.5,
          run -> {
            assertThat(channels.toFile().delete() && channels.toFile().mkdir()).isTrue();
            run.setBad("Cz", true);
          });
      rig.at(1, _ -> assertThat(channels.toFile().delete()).isTrue());
      rig.at(2, _ -> assertThat(channels).content().contains("\tbad\t"));
      assertThat(rig.run(plan, 2.5).assertRecordingIsTrue(0).warnings())
          .anyMatch(line -> line.contains("BIDS sidecar"));
    }
  }

  /** The source does not exist, so any other refusal came before it was touched. */
  @Test
  void namesAreCheckedBeforeTheDevice() throws IOException {
    Files.writeString(folder.resolve("holiday.jpg"), "");
    refuse(study, "--subject=a_b --task=mu", "'a_b'", "A-Z");
    refuse(study, "--subject=01 --task=../x", "task");
    refuse(study, "--subject=01 --task=mu --session=", "session");
    refuse(study, "--subject=01", "--task");
    refuse(study, "--subject=01 --task=mu", "has sessions");
    refuse(study, "--subject=02 --task=mu --session=a", "has no sessions");
    refuse(study, "--subject=01 --task=mu --session=A", "ses-a", "case");
    refuse(study, "--subject=02 --task=Mu", "task-mu", "case");
    refuse(study, "--subject=02 --task=mu --record=raw.vhdr", "--record");
    refuse(folder, "--subject=01 --task=mu", "holiday.jpg", "no BIDS data set");
    refuse(ramp.resolve("below"), "--subject=01 --task=mu", "not a folder");
    refuse(folder.resolve("new"), "--subject=01 --task=mu", "none.edf");
    assertThat(folder.resolve("new")).doesNotExist();
    Cli.run("convert", ramp).assertRefused("--bids");
    Cli.run("convert", ramp, "out.edf", "--subject=1").assertRefused("add --bids");
  }

  private void refuse(Path root, String options, String... words) {
    Stream<String> start = Stream.of("run", "--source=file:none.edf", "--bids=" + root);
    Cli.run(Stream.concat(start, Stream.of(options.split(" "))).toArray()).assertRefused(words);
  }

  @Test
  void aRecordingAppearsOnlyWithItsFirstSample() throws IOException {
    Path root = folder.resolve("study");
    Path early = folder.resolve("early");
    try (TestRig rig = TestRig.inVirtualTime()) {
      RunPlan.Builder plan =
          rig.plan(TestAmplifier.named("cyton"), EEG, "drop:125@0")
              .record(BidsTarget.of(root, "1", "x").withoutDerivative());
      rig.at(0.3, _ -> copy(root, early));
      rig.run(plan, 0.5);
    }
    String name = "sub-1/eeg/sub-1_task-x_run-01_eeg";
    assertThat(early.resolve(name + ".run.json")).exists();
    assertThat(early.resolve(name + ".vhdr")).doesNotExist();
    assertThat(early.resolve(name + ".eeg")).doesNotExist();
    assertThat(root.resolve(name + ".eeg")).isNotEmptyFile();
  }
}
