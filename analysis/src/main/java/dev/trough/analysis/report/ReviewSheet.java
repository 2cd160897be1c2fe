package dev.trough.analysis.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table's rows as pictures to accept or reject. The page saves it with a column "review". */
public final class ReviewSheet {
  private final String fileName;
  private final List<String> lines;
  private final StringBuilder cards = new StringBuilder();
  private int added;

  /** Every row must then be shown or passed on, in order. */
  public ReviewSheet(String fileName, Table table) {
    this.fileName = fileName;
    lines = table.tsv().lines().toList();
  }

  public void show(Plot picture, String words, boolean accepted) {
    cards.append(
        Text.format(
            "<label>%s%s %s</label>\n", picture.svg(), box(accepted, ""), Text.escape(words)));
  }

  /** A row without a picture, which is saved as it stands. */
  public void passOn(boolean accepted) {
    cards.append(box(accepted, " hidden"));
  }

  String html() {
    return Text.format(
        """
        <div class="review"><p class="bar"><output></output>
        <button data-accept="true">Accept all</button>
        <button data-accept="false">Reject all</button>
        <a href="#" download="%1$s" data-header="%2$s&#9;review">Save as %1$s</a></p>
        <div class="plots">%3$s</div><script>%4$s</script></div>
        """,
        Text.escape(fileName), attribute(lines.getFirst()), cards, Page.resource("review.js"));
  }

  private String box(boolean accepted, String more) {
    return Text.format(
        "<input type=\"checkbox\" data-row=\"%s\"%s%s>",
        attribute(lines.get(++added)), accepted ? " checked" : "", more);
  }

  private static String attribute(String line) {
    return Stream.of(line.split("\t", -1)).map(Text::escape).collect(Collectors.joining("&#9;"));
  }
}
