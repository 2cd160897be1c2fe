package dev.trough.workstation.monitor.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page, its modules and uPlot, all from the class path. */
final class StaticFiles {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> ALIASES =
      Map.of(
          "/", "index.html",
          "/uplot.js", UPLOT + "uPlot.esm.js",
          "/uplot.css", UPLOT + "uPlot.min.css");
  private static final Pattern OWN_FILE = Pattern.compile("/([a-z-]+\\.(?:js|css|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private StaticFiles() {}

  static Reply get(String path) throws IOException {
    Matcher own = OWN_FILE.matcher(path);
    String name = ALIASES.getOrDefault(path, own.matches() ? own.group(1) : "");
    try (InputStream bytes = name.isEmpty() ? null : StaticFiles.class.getResourceAsStream(name)) {
      if (bytes == null) {
        throw new Refusal(Refusal.NOT_FOUND, "there is no such page");
      }
      String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
      return Reply.ok(type + "; charset=utf-8", bytes.readAllBytes());
    }
  }
}
