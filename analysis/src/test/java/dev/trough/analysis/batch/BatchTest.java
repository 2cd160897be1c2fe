package dev.trough.analysis.batch;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  record Length(double characters, double missing) {}

  private final Path folder;

  BatchTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void aBugInOneFileIsNotPassedOffAsBadInputAndCostsNoOther() throws Exception {
    Batch.Analysis<Length> buggy =
        (file, warn) -> {
          if (file.endsWith("b.x")) {
            throw new IllegalStateException("oops");
          }
          return measure(file, warn);
        };
    Batch<Length> both = batch("both", 1);
    both.run(List.of(file("a.x", "1"), file("b.x", "2")), 1, buggy, () -> {});
    Report report = new Report("", origin(1));
    assertThat(both.finish(report)).map(Analysed::file).containsExactly("a.x");
    assertThat(report.warnings())
        .anyMatch(warning -> warning.contains("b.x was left out: internal error"));
    Batch<Length> alone = batch("alone", 1);
    alone.run(List.of(folder.resolve("b.x")), 1, buggy, () -> {});
    assertThatThrownBy(() -> alone.finish(report)).isInstanceOf(IllegalStateException.class);
  }

  private static Screened<Length> measure(Path file, Consumer<String> warn) throws IOException {
    String text = Files.readString(file);
    if (text.isEmpty()) {
      throw new BadInputException(file + ": it is empty");
    }
    warn.accept("short");
    return Screened.of(new Length(text.length(), Double.NaN));
  }

  private static Origin origin(int level) {
    return new Origin("1", "trough x", List.of(), Map.of("level", level, "jobs", Math.PI * level));
  }

  private Batch<Length> batch(String out, int level) {
    return new Batch<>(origin(level), Set.of("jobs"), Length.class, folder.resolve(out));
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(requireNonNull(folder.resolve(name).getParent()));
    return Files.writeString(folder.resolve(name), text);
  }

  private List<Analysed<Length>> complete(String out, Path... files) throws Exception {
    Batch<Length> batch = batch(out, 1);
    batch.run(List.of(files), 2, BatchTest::measure, () -> {});
    Report report = new Report("", origin(1));
    List<Analysed<Length>> results = batch.finish(report);
    report.writeTo(new OutputFolder(folder.resolve(out), false));
    return results;
  }

  @Test
  void goesOnPastBadFilesAndListsThem() throws Exception {
    List<Analysed<Length>> results =
        complete(
            "out", file("b.x", "22"), file("bad.x", ""), folder.resolve("no.x"), file("a.x", "1"));

    assertThat(results).map(Analysed::file).containsExactly("a.x", "b.x");
    assertThat(folder.resolve("out/failed.tsv"))
        .content()
        .contains("bad.x\tit is empty", "no.x\tno such file");
  }

  @Test
  void leavesNothingWhenEveryFileIsBad() {
    assertThatThrownBy(() -> complete("out", file("bad.x", "")))
        .isInstanceOf(BadInputException.class)
        .hasMessage(folder.resolve("bad.x") + ": it is empty");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void resumesOnlyWhatIsUnchanged() throws Exception {
    List<Path> files = List.of(file("a.x", "1"), file("b.x", "2"), file("c.x", "3"));
    complete("out", files.get(0), files.get(1));
    file("b.sidecar", "new");

    assertThat(batch("out", 1).resume(files)).containsExactly(files.get(1), files.get(2));
    assertThat(batch("out", 2).resume(files)).isEqualTo(files);
  }

  @Test
  void separateRunsMergeIntoTheResultOfOne() throws Exception {
    Path first = file("s1/rest.x", "1");
    Path second = file("s2/rest.x", "22");
    complete("runs/2", second, file("bad.x", ""));
    complete("runs/1", first);

    Batch<Length> merged = batch("merged", 1);
    EarlierRun.at(folder.resolve("runs")).forEach(run -> merged.merge(run, Set.of()));
    Report report = new Report("", origin(1));

    assertThat(merged.finish(report))
        .isEqualTo(complete("together", first, second))
        .map(Analysed::file)
        .containsExactly("s1/rest.x", "s2/rest.x");
    assertThat(report.warnings()).anyMatch(warning -> warning.contains("bad.x was left out"));
  }

  @Test
  void runsWithOtherSettingsDoNotMerge() throws Exception {
    complete("one", file("a.x", "1"));
    EarlierRun run = EarlierRun.at(folder.resolve("one/results.json")).getFirst();

    assertThatThrownBy(() -> batch("merged", 2).merge(run, Set.of()))
        .hasMessageContaining("--level 1, not 2");
  }

  @Test
  void aFileThatRanOutOfMemoryIsTriedAgainAlone() throws Exception {
    AtomicBoolean crowded = new AtomicBoolean(true);
    Batch<Length> batch = batch("out", 1);
    Batch.Analysis<Length> hungry =
        (file, warn) -> {
          if (crowded.getAndSet(false)) {
            throw new OutOfMemoryError();
          }
          return measure(file, warn);
        };

    batch.run(List.of(file("a.x", "1"), file("b.x", "2")), 2, hungry, () -> {});

    assertThat(batch.finish(new Report("", origin(1)))).hasSize(2);
  }

  @Test
  void aRunMergesAfterItsOptionHasComeToTakeAList() throws Exception {
    complete("one", file("a.x", "1"));
    Origin listed = new Origin("1", "trough x", List.of(), Map.of("level", List.of(1)));
    Batch<Length> merged =
        new Batch<>(listed, Set.of("jobs"), Length.class, folder.resolve("merged"));
    EarlierRun.at(folder.resolve("one")).forEach(run -> merged.merge(run, Set.of()));
    assertThat(merged.finish(new Report("", listed))).map(Analysed::file).containsExactly("a.x");
  }
}
