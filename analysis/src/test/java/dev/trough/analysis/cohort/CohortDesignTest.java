package dev.trough.analysis.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.Batch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortDesignTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Cohort<Double> enrol(CohortDesign design, String... paths) {
    List<String> absolute = Stream.of(paths).map(path -> folder.resolve(path).toString()).toList();
    List<String> names = Batch.shortNames(absolute);
    return design.enrol(
        IntStream.range(0, paths.length)
            .mapToObj(i -> new Analysed<>(names.get(i), absolute.get(i), List.of(), (double) i))
            .toList(),
        warnings::add);
  }

  private CohortDesign table(String text, String... compared) throws IOException {
    return CohortDesign.of(
        Files.writeString(folder.resolve("table.csv"), text), List.of(), List.of(compared));
  }

  private static String[] bids(int subjects, String... endings) {
    return IntStream.rangeClosed(1, subjects)
        .boxed()
        .flatMap(
            i ->
                Stream.of(endings)
                    .map(
                        ending ->
                            "sub-0%1$d/eeg/sub-0%1$d_%2$s_eeg.edf"
                                .formatted(i, ending.replace("#", i.toString()))))
        .toArray(String[]::new);
  }

  @Test
  void bidsTasksAreConditionsAndRunsAreAveraged() {
    Cohort<Double> cohort =
        enrol(CohortDesign.DEFAULT, bids(8, "task-open_run-1", "task-open_run-2", "task-closed"));

    assertThat(cohort.subjects()).isEqualTo(8);
    assertThat(cohort.opposed()).containsExactly(new Cohort.Opposed("open", "closed"));
    assertThat(cohort.in("open").ofSubjects(value -> value)).hasSize(8).startsWith(0.5, 3.5);
    assertThat(warnings).isEmpty();
  }

  @Test
  void groupsComeFromParticipantsAndDatedSessionsAreNoConditions() throws IOException {
    Files.writeString(
        folder.resolve("participants.tsv"),
        "participant_id\tgroup\n"
            + "sub-01\tpatient\n"
            + "sub-02\tpatient\n"
            + "sub-03\tcontrol\n"
            + "sub-04\tcontrol\n"
            + "sub-05\tn/a\n");
    String[] files = bids(5, "ses-2024010#_task-rest");

    assertThat(enrol(CohortDesign.DEFAULT, files).conditions())
        .containsExactly("control", "patient");
    assertThat(warnings).singleElement().asString().contains("sub-05", "lack of a group");
    assertThat(
            enrol(CohortDesign.of(null, List.of("group", "task"), List.of()), files).conditions())
        .containsExactly("control rest", "patient rest");
  }

  @Test
  void aTableIsReadAsASpreadsheetSavesIt() throws IOException {
    CohortDesign design =
        table(
            "\uFEFFFile;Subject;Condition\r\n"
                + "ann\\r"
                + "est.edf;Ann;open\r\n"
                + "./bo/REST;Bo;Open \r\n"
                + "b.edf;ann;closed\r\n"
                + "lost.edf;Bo;closed\r\n"
                + ";;\r\n");

    Cohort<Double> cohort = enrol(design, "x/b.edf", "ann/rest.edf", "bo/rest.edf", "x/extra.edf");

    assertThat(cohort.members())
        .map(one -> one.subject() + " " + one.condition())
        .containsExactly("Ann open", "Bo open", "Ann closed");
    assertThat(cohort.opposed()).containsExactly(new Cohort.Opposed("closed", "open"));
    assertThat(warnings)
        .satisfiesExactly(
            it -> assertThat(it).contains("extra.edf", "left out"),
            it -> assertThat(it).contains("lost.edf"));
  }

  @Test
  void whatCannotBeRightIsNamed() throws IOException {
    assertThatThrownBy(() -> table("name,age\na,1\n")).hasMessageContaining("no column 'file'");
    assertThatThrownBy(() -> table("file,condition\na.edf,x\na.edf,y\n"))
        .hasMessageContaining("lines 2 and 3");
    assertThatThrownBy(() -> table("file\n", "open")).hasMessageContaining("two conditions");

    enrol(CohortDesign.DEFAULT, "S001R01.edf", "S001R02.edf", "S002R01.edf");
    enrol(table("file,condition\na,x\nb,y\n", "x", "z"), "a.edf", "b.edf");

    assertThat(warnings)
        .satisfiesExactly(
            it -> assertThat(it).contains("seem to be of one person"),
            it -> assertThat(it).contains("choose two of x, y"));
  }
}
