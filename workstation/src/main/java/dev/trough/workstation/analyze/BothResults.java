package dev.trough.workstation.analyze;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.usable.UsableSection;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.usable.SignalAccount;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives an analysis's result with its artefacts and then without them, in print and on the page.
 */
public final class BothResults {
  /** Fills a report, and prints its headlines. */
  @FunctionalInterface
  public interface Pass {
    void run(Report report, Terminal terminal) throws IOException;
  }

  private BothResults() {}

  /** Without a second pass, there is only the first. A second one that is refused is withheld. */
  public static void write(
      Report report,
      Terminal terminal,
      SequencedMap<String, SignalAccount> accounts,
      Pass with,
      @Nullable Pass without)
      throws IOException {
    UsableSection section = new UsableSection(report, accounts);
    section.addDetails();
    List<String> linesWith = headlines(with, report, terminal);
    linesWith.forEach(terminal::print);
    if (without != null) {
      Report second = report.variant("without artefacts");
      try {
        List<String> linesWithout = headlines(without, second, terminal);
        linesWithout.forEach(line -> terminal.print("Without artefacts: " + line));
        section.compare(linesWith, linesWithout, second);
      } catch (BadInputException refusal) {
        report.warn(withheld(refusal));
      }
    }
  }

  static String withheld(BadInputException refusal) {
    return "there is no result without the artefacts: " + refusal.getMessage();
  }

  private static List<String> headlines(Pass pass, Report report, Terminal terminal)
      throws IOException {
    StringWriter printed = new StringWriter();
    pass.run(report, new Terminal(new PrintWriter(printed), terminal.err()));
    return printed.toString().lines().toList();
  }
}
