package dev.trough.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.cohort.CohortDesign;
import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyReportTest {
  @Test
  void aLargeStudyGivesEachRecordingItsOwnPage(@TempDir Path folder) throws IOException {
    StudySettings settings = new StudySettings(List.of(), 0, 1, 2, 1, List.of(), 1, 2);
    MemoryRecording recording =
        MemoryRecording.of(3, 160, new SyntheticEeg(3, 160, 1).nextFrames(320));
    RecordingResult result =
        new RecordingStudy(PipelineSettings.DEFAULTS, settings).analyse(recording, _ -> {});
    List<Analysed<RecordingResult>> recordings =
        IntStream.rangeClosed(1, 31)
            .mapToObj(
                number -> new Analysed<>("s" + number + ".edf", "", List.<String>of(), result))
            .toList();
    Report report = new Report("", new Origin("1", "", List.of(), Map.of()));

    new StudyReport(PipelineSettings.DEFAULTS, settings, List.of(Contrast.parse("O1-O2:O1-C3")))
        .write(recordings, CohortDesign.DEFAULT, report);
    report.writeTo(new OutputFolder(folder, false));

    assertThat(report.warnings()).singleElement().asString().contains("31 of 31", "--pairs");
    assertThat(report.html()).contains("recordings/31.html").doesNotContain("From EEG to MSS");
    assertThat(folder.resolve("recordings/31.html"))
        .content()
        .contains("s31.edf", "From EEG to MSS");
    assertThat(Files.readAllLines(folder.resolve("correlations.tsv")))
        .hasSize(1 + 31 * 3)
        .containsOnlyOnce("file\ta\tb\tr\tgamma_r\tdistance_mm");
  }
}
