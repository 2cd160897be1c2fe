package dev.trough.analysis.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The HTML frame around a report's sections. */
final class Page {
  private static final int SECTIONS_WITHOUT_CONTENTS = 3;
  private static final int WARNINGS_SHOWN_OPEN = 6;
  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>%2$s</style>
      </head>
      <body>
      <header><h1>%1$s</h1><p class="note">Trough %3$s · %4$s</p></header>
      %5$s
      <footer class="note">%6$s<p>Trough is a research tool, not a medical device.</p></footer>
      <script>%7$s</script>
      </body>
      </html>
      """;

  private Page() {}

  static String html(
      String title,
      Origin origin,
      List<String> warnings,
      List<Section> sections,
      List<String> fileNames) {
    StringBuilder body = new StringBuilder(contents(sections)).append(warningList(warnings));
    for (int i = 0; i < sections.size(); i++) {
      body.append(Text.format("<section id=\"s%d\">%s</section>\n", i, sections.get(i).html()));
    }
    return Text.format(
        TEMPLATE,
        Text.escape(title),
        resource("report.css"),
        Text.escape(origin.version()),
        Text.escape(origin.command()),
        body,
        fileList(fileNames),
        resource("save-svg.js"));
  }

  private static String contents(List<Section> sections) {
    if (sections.size() <= SECTIONS_WITHOUT_CONTENTS) {
      return "";
    }
    StringBuilder links = new StringBuilder("<nav>");
    for (int i = 0; i < sections.size(); i++) {
      links.append(
          Text.format("<a href=\"#s%d\">%s</a> ", i, Text.escape(sections.get(i).heading())));
    }
    return links + "</nav>\n";
  }

  private static String warningList(List<String> warnings) {
    if (warnings.isEmpty()) {
      return "";
    }
    return Text.format(
        "<details class=\"warning\"%s><summary>Warnings (%d)</summary><ul>%s</ul></details>\n",
        warnings.size() <= WARNINGS_SHOWN_OPEN ? " open" : "",
        warnings.size(),
        warnings.stream()
            .map(warning -> "<li>" + Text.escape(warning) + "</li>")
            .collect(Collectors.joining()));
  }

  private static String fileList(List<String> fileNames) {
    List<String> beside = fileNames.stream().filter(name -> !name.contains("/")).toList();
    return beside.isEmpty()
        ? ""
        : "<p>Written beside this page: " + Text.escape(String.join(", ", beside)) + ".</p>";
  }

  static String resource(String name) {
    try (InputStream text = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
