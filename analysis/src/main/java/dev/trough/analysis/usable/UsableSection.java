package dev.trough.analysis.usable;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.core.internal.label.Labels;
import dev.trough.formats.internal.usable.SignalAccount;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** The part of a report that says what was left out, and what the artefacts do to the result. */
public final class UsableSection {
  /** Holds the whole output once more, computed without the artefacts. */
  public static final String SECOND_FOLDER = "without-artefacts";

  private static final String TABLE_FILE = "stretches.tsv";

  private final Report report;
  private final Section section;
  private final SequencedMap<String, SignalAccount> accounts;

  /** Adds the section, given each recording's account under its name. */
  public UsableSection(Report report, SequencedMap<String, SignalAccount> accounts) {
    this.report = report;
    this.accounts = accounts;
    section = report.section("Usable signal");
    Table tallies =
        new Table(
            "Recording", "Reason", "Treatment", "Stretches", "Time (s)", "Samples (%)", "Channels");
    Map<String, Object> results = new LinkedHashMap<>();
    accounts.forEach(
        (name, account) -> {
          account.leftOut().forEach(tally -> addRow(tallies, name, tally, "left out"));
          account.artefacts().forEach(tally -> addRow(tallies, name, tally, "kept"));
          results.put(
              name,
              new Summary(
                  account.startSeconds(),
                  account.seconds(),
                  account.leftOut(),
                  account.artefacts()));
        });
    report.result("usableSignal", results);
    boolean searched = accounts.values().stream().anyMatch(SignalAccount::searched);
    if (tallies.isEmpty()) {
      section.text(
          "No stretch was ruled out, and "
              + (searched ? "no artefact was found." : "artefacts were not looked for."));
    } else {
      (accounts.size() > 1 ? section.subsection("By recording").folded(true) : section)
          .table(tallies)
          .text(
              "Time counts while any channel is concerned; samples are those of all EEG channels."
                  + " Whatever is left out also costs what the filters reach from there.");
    }
    if (accounts.values().stream()
        .anyMatch(account -> account.searched() && !account.seesBlinks())) {
      section.text(
          "Blinks are found only where a channel lies beside the eyes, such as Fp1 or EOG.");
    }
    if (searched) {
      report.methods(
          "Muscle, blinks, movement and electrode pops were found by fixed rules for scalp EEG,"
              + " against each channel's quiet level of the last minute. Nobody has reviewed them."
              + " Muscle that never relaxes is not found; seizures, and large signals from inside"
              + " the skull, are taken for artefacts.");
    }
  }

  private record Summary(
      double startSeconds,
      double seconds,
      List<SignalAccount.Tally> leftOut,
      List<SignalAccount.Tally> artefacts) {}

  private static void addRow(Table table, String name, SignalAccount.Tally tally, String fate) {
    table.row(
        name,
        tally.reason(),
        fate,
        tally.count(),
        Math.round(10 * tally.seconds()) / 10.0,
        Math.round(100 * tally.percent()) / 100.0,
        tally.channels().isEmpty()
            ? "all"
            : Labels.some(tally.channels().stream().map(Labels::trimmed).toList()));
  }

  /** For a study: the table of stretches as a file, and where the study's time begins. */
  public void addDetails() {
    Table stretches = stretches();
    if (!stretches.isEmpty()) {
      report.tsv(TABLE_FILE, stretches);
      section.text(TABLE_FILE + " lists each stretch, and --reject takes a corrected copy of it.");
    }
    accounts.values().stream()
        .mapToDouble(SignalAccount::startSeconds)
        .filter(seconds -> seconds > 0)
        .findFirst()
        .ifPresent(
            seconds ->
                section.text(
                    "Times in this report count from --start, "
                        + Text.number(seconds)
                        + " s into the file."));
  }

  private Table stretches() {
    Table table = new Table("onset", "duration", "trial_type", "left_out", "channel", "file");
    accounts.forEach(
        (name, account) ->
            account
                .stretches()
                .forEach(
                    entry ->
                        table.row(
                            entry.onsetSeconds(),
                            entry.durationSeconds(),
                            entry.reason(),
                            entry.leftOut(),
                            entry.channels().isEmpty() ? "n/a" : String.join(",", entry.channels()),
                            name)));
    return table;
  }

  /** Sets the headlines of both results side by side, and takes in the second report. */
  public void compare(List<String> linesWith, List<String> linesWithout, Report without) {
    Table table = new Table("With artefacts, as below", "Without them");
    for (int i = 0; i < Math.max(linesWith.size(), linesWithout.size()); i++) {
      table.row(
          i < linesWith.size() ? linesWith.get(i) : "",
          i < linesWithout.size() ? linesWithout.get(i) : "");
    }
    section
        .table(table)
        .link("The whole report without the artefacts", SECOND_FOLDER + "/" + Report.PAGE_FILE);
    report.result("withoutArtefacts", SECOND_FOLDER + "/" + Report.RESULTS_FILE);
    report.include(SECOND_FOLDER, without);
  }
}
