package dev.trough.analysis.triggers;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.RowReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a report needs of one row of a {@code triggers.tsv}. Phases that it lacks are NaN.
 *
 * @param pulse its place in a train, from 1
 */
public record LoggedTrigger(
    double onsetSeconds,
    String condition,
    int pulse,
    boolean isWithheld,
    String reason,
    double targetDegrees,
    double trueDegrees) {
  private static final List<String> COLUMNS =
      List.of("onset", "condition", "pulse", "outcome", "reason", "target_phase", "true_phase");

  /** Hands on the rows one by one, since a night has a hundred thousand. */
  public static void read(Path table, Consumer<LoggedTrigger> taker) throws IOException {
    try (RowReader rows = new RowReader(table)) {
      Row header = rows.next();
      if (header == null || !header.cells().containsAll(COLUMNS)) {
        throw new BadInputException(
            table + " lacks a column of " + String.join(", ", COLUMNS) + "; name a triggers.tsv");
      }
      for (Row row = rows.next(); row != null; row = rows.next()) {
        Row cells = row;
        Function<String, String> text = column -> cells.cell(header.cells().indexOf(column));
        taker.accept(of(text, column -> rows.decimalMark().valueOrNan(text.apply(column))));
      }
    }
  }

  private static LoggedTrigger of(Function<String, String> text, ToDoubleFunction<String> number) {
    return new LoggedTrigger(
        number.applyAsDouble("onset"),
        asTyped(text.apply("condition")),
        (int) number.applyAsDouble("pulse"),
        text.apply("outcome").equals("withheld"),
        asTyped(text.apply("reason")),
        number.applyAsDouble("target_phase"),
        number.applyAsDouble("true_phase"));
  }

  /** Without the apostrophe that keeps a spreadsheet from taking it for a formula. */
  private static String asTyped(String cell) {
    return cell.startsWith("'") ? cell.replaceFirst("^'(?=[=+@-])", "") : cell;
  }

  /** Whether it began a trial, which a later pulse of a train does not. */
  public boolean beginsTrial() {
    return !isWithheld && pulse == 1;
  }

  double errorRadians() {
    return Math.toRadians(trueDegrees - targetDegrees);
  }
}
