package dev.trough.analysis.cohort;

import dev.trough.analysis.batch.Analysed;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How recordings are assigned to subjects and conditions, and which conditions are compared. */
public final class CohortDesign {
  /** Goes by BIDS alone. */
  public static final CohortDesign DEFAULT = new CohortDesign(null, List.of(), List.of());

  private static final List<String> USUAL_COLUMNS = List.of("condition", "group");
  private static final List<String> BIDS_TRAITS = List.of("task", "ses", "acq", "group");
  private static final Pattern SUBJECT_LIKE =
      Pattern.compile("(?i)(?:^|/)((?:s|p|pp|vp|sub|subj|subject|participant)[-_ ]?\\d+)");
  private static final int MOST_CONTRASTS = 7;

  private final @Nullable SubjectTable table;
  private final List<String> by;
  private final List<String> compared;

  private CohortDesign(@Nullable SubjectTable table, List<String> by, List<String> compared) {
    this.table = table;
    this.by = by;
    this.compared = compared;
  }

  /**
   * Reads the table, if there is one.
   *
   * @param by the columns or BIDS entities that make a condition; empty to find them
   * @param compared two conditions; empty for each against the first
   */
  public static CohortDesign of(@Nullable Path table, List<String> by, List<String> compared)
      throws IOException {
    if (!compared.isEmpty()
        && (compared.size() != 2 || compared.getFirst().equalsIgnoreCase(compared.getLast()))) {
      throw new BadInputException("--compare takes two conditions, such as --compare closed,open");
    }
    return new CohortDesign(table == null ? null : new SubjectTable(table), by, compared);
  }

  /** What does not fit is a warning, since the recordings have been analysed by now. */
  public <R> Cohort<R> enrol(List<Analysed<R>> recordings, Consumer<String> warning) {
    // One task of a job array sees only its own recording.
    Consumer<String> warn = recordings.size() > 1 ? warning : _ -> {};
    Traits traits = new Traits(table, warn);
    List<Analysed<R>> listed = listed(recordings, traits, warn);
    List<String> factors = factors(listed, traits, warn);
    Map<String, String> subjects = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, String> conditions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<Cohort.Member<R>> members = new ArrayList<>();
    List<String> unassigned = new ArrayList<>();
    for (Analysed<R> recording : listed) {
      List<String> levels =
          factors.stream().flatMap(factor -> traits.value(recording, factor).stream()).toList();
      if (levels.size() < factors.size()) {
        unassigned.add(recording.file());
      } else {
        members.add(
            new Cohort.Member<>(
                recording.file(),
                subjects.computeIfAbsent(traits.subject(recording), name -> name),
                conditions.computeIfAbsent(String.join(" ", levels), name -> name),
                recording.result()));
      }
    }
    if (!unassigned.isEmpty()) {
      warn.accept(
          Labels.some(unassigned)
              + ": left out of the group for lack of a "
              + String.join(" or ", factors)
              + "; give it in a --cohort table");
    }
    warnOfRepeats(members, warn);
    List<String> ordered =
        members.stream()
            .map(Cohort.Member::condition)
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    if (table == null) {
      ordered.sort(Comparator.naturalOrder());
    }
    return new Cohort<>(members, factors, pairs(ordered, conditions, warn), ordered);
  }

  /** In the table's order. A table that fits no recording is passed over. */
  private <R> List<Analysed<R>> listed(
      List<Analysed<R>> recordings, Traits traits, Consumer<String> warn) {
    if (table == null) {
      return recordings;
    }
    List<Analysed<R>> listed =
        recordings.stream()
            .filter(one -> traits.row(one).isPresent())
            .sorted(Comparator.comparingLong(one -> traits.row(one).orElseThrow().line()))
            .toList();
    if (listed.isEmpty()) {
      warn.accept(
          table.file()
              + " lists none of the recordings; name each in its column 'file', as "
              + recordings.getFirst().file()
              + ", and add --resume");
      return recordings;
    }
    List<String> unlisted =
        recordings.stream().filter(one -> traits.row(one).isEmpty()).map(Analysed::file).toList();
    if (!unlisted.isEmpty()) {
      warn.accept(
          Labels.some(unlisted)
              + ": left out of the group, as "
              + table.file()
              + " has no such row");
    }
    List<String> absent =
        table.filesBeside(
            listed.stream().flatMap(one -> traits.row(one).stream()).collect(Collectors.toSet()));
    if (!absent.isEmpty()) {
      warn.accept(table.file() + " lists recordings that have no result: " + Labels.some(absent));
    }
    return listed;
  }

  private List<String> factors(
      List<? extends Analysed<?>> recordings, Traits traits, Consumer<String> warn) {
    Predicate<List<String>> known =
        names ->
            recordings.stream()
                .anyMatch(
                    one -> names.stream().allMatch(name -> traits.value(one, name).isPresent()));
    if (by.isEmpty()) {
      return Stream.concat(
              USUAL_COLUMNS.stream()
                  .filter(
                      column -> table != null && table.has(column) && known.test(List.of(column))),
              BIDS_TRAITS.stream().filter(trait -> divides(trait, recordings, traits)))
          .findFirst()
          .stream()
          .toList();
    }
    if (known.test(by)) {
      return by;
    }
    warn.accept(
        "no recording has a "
            + String.join(" and a ", by)
            + "; give --by a column of --cohort or participants.tsv, or a BIDS entity such as task,"
            + " and add --resume");
    return List.of();
  }

  /** Sessions that are named by their dates make no conditions: no two subjects share one. */
  private static boolean divides(
      String trait, List<? extends Analysed<?>> recordings, Traits traits) {
    Map<String, Set<String>> subjectsByLevel = new HashMap<>();
    for (Analysed<?> recording : recordings) {
      traits
          .value(recording, trait)
          .ifPresent(
              level ->
                  subjectsByLevel
                      .computeIfAbsent(level, _ -> new HashSet<>())
                      .add(traits.subject(recording)));
    }
    return subjectsByLevel.values().stream().filter(subjects -> subjects.size() > 1).count() > 1;
  }

  private static void warnOfRepeats(
      List<? extends Cohort.Member<?>> members, Consumer<String> warn) {
    Map<String, String> firstFile = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Cohort.Member<?> member : members) {
      Matcher name = SUBJECT_LIKE.matcher(member.file());
      String twin =
          member.subject().equals(member.file()) && name.find()
              ? firstFile.putIfAbsent(name.group(1), member.file())
              : null;
      if (twin != null) {
        warn.accept(
            twin
                + " and "
                + member.file()
                + " seem to be of one person, but each file counts as a subject; name the subjects"
                + " in a --cohort table");
        return;
      }
    }
  }

  private List<Cohort.Opposed> pairs(
      List<String> ordered, Map<String, String> spellings, Consumer<String> warn) {
    if (compared.isEmpty()) {
      if (ordered.size() > MOST_CONTRASTS + 1) {
        warn.accept(
            "only "
                + MOST_CONTRASTS
                + " conditions are compared with the first; choose others with --compare");
      }
      return ordered.stream()
          .skip(1)
          .limit(MOST_CONTRASTS)
          .map(name -> new Cohort.Opposed(name, ordered.getFirst()))
          .toList();
    }
    List<String> found =
        compared.stream().flatMap(name -> Stream.ofNullable(spellings.get(name.strip()))).toList();
    if (found.size() == 2) {
      return List.of(new Cohort.Opposed(found.getFirst(), found.getLast()));
    }
    warn.accept(
        "--compare "
            + String.join(",", compared)
            + " was not tested; "
            + (ordered.size() > 1
                ? "choose two of " + Labels.some(ordered)
                : "give the conditions with --cohort or --by")
            + ", and add --resume");
    return List.of();
  }
}
