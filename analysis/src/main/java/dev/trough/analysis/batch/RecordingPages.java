package dev.trough.analysis.batch;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiConsumer;

/** The part of a report that shows each recording by itself. */
public final class RecordingPages {
  /** With more, one page would be too heavy for a browser. */
  private static final int MOST_ON_PAGE = 30;

  private RecordingPages() {}

  /** Draws one recording in full; several under their summary, folded or on pages of their own. */
  public static <R> void add(
      Report report, List<Analysed<R>> recordings, Table summary, BiConsumer<R, Section> draw) {
    if (recordings.size() == 1) {
      draw.accept(recordings.getFirst().result(), report.section(recordings.getFirst().file()));
      return;
    }
    Section section = report.section("Recordings").table(summary);
    for (int i = 0; i < recordings.size(); i++) {
      Analysed<R> recording = recordings.get(i);
      if (recordings.size() <= MOST_ON_PAGE) {
        draw.accept(recording.result(), section.subsection(recording.file()).folded(true));
      } else {
        String page = "recordings/" + (i + 1) + ".html";
        section.link(recording.file(), page);
        report.attach(
            page, file -> Files.writeString(file, ownPage(recording, report.sibling(), draw)));
      }
    }
  }

  private static <R> String ownPage(
      Analysed<R> recording, Report page, BiConsumer<R, Section> draw) {
    recording.warnings().forEach(page::warn);
    draw.accept(recording.result(), page.section(recording.file()));
    return page.html();
  }
}
