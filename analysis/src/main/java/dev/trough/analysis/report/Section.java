package dev.trough.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A part of a report. Its contents appear in the order they were added; all text is escaped. */
public final class Section {
  private final String heading;
  private final int level;
  private final List<Supplier<String>> blocks = new ArrayList<>();
  private boolean folded;

  Section(String heading, int level) {
    this.heading = heading;
    this.level = level;
  }

  /** Shows only the heading until the reader opens it. */
  public Section folded(boolean isFolded) {
    folded = isFolded;
    return this;
  }

  public Section subsection(String subheading) {
    Section inner = new Section(subheading, level + 1);
    blocks.add(inner::html);
    return inner;
  }

  public Section text(String paragraph) {
    return add("<p>" + Text.escape(paragraph) + "</p>\n");
  }

  /** A caution in place. {@link Report#warn} also reaches the terminal and results.json. */
  public Section warning(String paragraph) {
    return add("<p class=\"warning\">" + Text.escape(paragraph) + "</p>\n");
  }

  /** A headline value. Neighbouring facts stand side by side. */
  public Section fact(String name, String valueWithUnit) {
    return add(
        Text.format(
            "<dl class=\"fact\"><dt>%s</dt><dd>%s</dd></dl>\n",
            Text.escape(name), Text.escape(valueWithUnit)));
  }

  /** A link to a file in the output folder. */
  public Section link(String words, String relativePath) {
    return add(
        Text.format(
            "<p><a href=\"./%s\">%s</a></p>\n", Text.escape(relativePath), Text.escape(words)));
  }

  public Section table(Table table) {
    blocks.add(table::html);
    return this;
  }

  public Section review(ReviewSheet sheet) {
    blocks.add(sheet::html);
    return this;
  }

  /** Draws the plot now, so its data need not be kept. */
  public Section figure(Plot plot, String caption) {
    return figures(List.of(plot), caption);
  }

  /** Small multiples: as many plots side by side as fit, over one caption. */
  public Section figures(List<? extends Plot> plots, String caption) {
    String drawn = plots.stream().map(Section::withSaveLink).collect(Collectors.joining());
    return add(
        Text.format(
            "<figure><div class=\"plots\">%s</div><figcaption>%s</figcaption></figure>\n",
            drawn, Text.escape(caption)));
  }

  private static String withSaveLink(Plot plot) {
    String fileName = plot.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return Text.format(
        "<div class=\"plot\">%s<a class=\"save\" href=\"#\" download=\"%s.svg\">Save as SVG</a>"
            + "</div>\n",
        plot.svg(), fileName.isEmpty() ? "plot" : fileName);
  }

  private Section add(String html) {
    blocks.add(() -> html);
    return this;
  }

  String heading() {
    return heading;
  }

  String html() {
    String title = Text.format("<h%d>%s</h%d>", level, Text.escape(heading), level);
    String body = blocks.stream().map(Supplier::get).collect(Collectors.joining());
    return folded
        ? "<details><summary>" + title + "</summary>\n" + body + "</details>\n"
        : title + "\n" + body;
  }
}
