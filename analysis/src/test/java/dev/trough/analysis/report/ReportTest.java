package dev.trough.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "<img src=x onerror=\"alert('%s')\">";

  private final Report report =
      new Report("Study", new Origin("1.2.3", "trough x", List.of("a.edf"), Map.of("line", 50)));

  @Test
  void usersTextStaysText() {
    report.warn(MARKUP);
    report.methods(MARKUP);
    report
        .section(MARKUP)
        .text(MARKUP)
        .fact(MARKUP, MARKUP)
        .table(new Table(MARKUP).row(MARKUP))
        .figure(
            new XyPlot(MARKUP, Axis.categories(MARKUP, List.of(MARKUP)), Axis.linear(MARKUP))
                .bars(MARKUP, new double[] {1}),
            MARKUP);

    assertThat(report.html()).doesNotContain("<img").contains("&lt;img src=x");
  }

  @Test
  void thePageNeedsNoOtherFileAndStatesItsOrigin() {
    assertThat(report.html())
        .doesNotContain("src=", "<link", "@import")
        .contains("Trough 1.2.3", "<td>line</td><td>50</td>", "a.edf");
  }

  @Test
  void resultsAreStrictJsonWithVersionAndSettings() throws IOException {
    report.result("values", new double[] {1.5, Double.NaN});
    report.result("rows", new Table("r").row(Double.POSITIVE_INFINITY));

    JsonNode json = new ObjectMapper().readTree(report.json());

    assertThat(json.at("/formatVersion").asInt()).isEqualTo(1);
    assertThat(json.at("/version").asText()).isEqualTo("1.2.3");
    assertThat(json.at("/settings/line").asInt()).isEqualTo(50);
    assertThat(json.at("/values").toString()).isEqualTo("[1.5,null]");
    assertThat(json.at("/rows").toString()).isEqualTo("[{\"r\":null}]");
  }

  @Test
  void tablesHoldNoFormulasAndKeepTheirShape() {
    Table table =
        new Table("label", "value")
            .row("=1+1", -0.25)
            .row(" @x\ty\nz", 12345.678)
            .row("say \"a\"", Double.NaN)
            .row("Oz", 0.1f)
            .row("-3", 2e9);

    assertThat(table.tsv().lines())
        .containsExactly(
            "label\tvalue",
            "'=1+1\t-0.25",
            "' @x y z\t12345.678",
            "\"say \"\"a\"\"\"\tNaN",
            "Oz\t0.1",
            "'-3\t2000000000");
  }

  @Test
  void numbersKeepThreeDigits() {
    assertThat(List.of(0.60412, 1234.5678, 7.9e-6, 0.0, 100.0, 1e10, Double.NaN))
        .map(Text::number)
        .containsExactly("0.604", "1234.568", "7.9e-6", "0", "100", "1e10", "n/a");
  }

  @Test
  void aFailedWriteLeavesNothing(@TempDir Path folder) {
    report.tsv("first.tsv", new Table("a"));
    report.attach(
        "second.bin",
        _ -> {
          throw new IOException("disk full");
        });

    assertThatThrownBy(() -> report.writeTo(new OutputFolder(folder.resolve("out"), false)))
        .hasMessage("disk full");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileIsReplacedOnlyOnRequest(@TempDir Path folder) throws IOException {
    Path mine = Files.writeString(folder.resolve("pairs.tsv"), "mine");
    report.tsv("pairs.tsv", new Table("a"));

    assertThatThrownBy(() -> report.writeTo(new OutputFolder(folder, false)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--force");
    assertThat(mine).hasContent("mine");

    report.writeTo(new OutputFolder(folder, true));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("pairs.tsv", "report.html", "results.json");
    assertThat(mine).hasContent("a");
  }
}
