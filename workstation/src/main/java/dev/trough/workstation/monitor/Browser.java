package dev.trough.workstation.monitor;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Opens a page in the desktop's browser. AWT would do it too, at the cost of a GUI toolkit. */
final class Browser {
  private Browser() {}

  /** False when there is no display, or no way to start a browser. */
  static boolean open(URI page) {
    List<String> command = new ArrayList<>(opener(System.getProperty("os.name"), System.getenv()));
    if (command.isEmpty()) {
      return false;
    }
    command.add(page.toString());
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  /** Empty without a display, where xdg-open would start a text browser in our terminal. */
  static List<String> opener(String system, Map<String, String> environment) {
    if (system.startsWith("Windows")) {
      return List.of("rundll32", "url.dll,FileProtocolHandler");
    }
    if (system.startsWith("Mac")) {
      return environment.containsKey("SSH_CONNECTION") ? List.of() : List.of("open");
    }
    String display =
        environment.getOrDefault("DISPLAY", "") + environment.getOrDefault("WAYLAND_DISPLAY", "");
    return display.isEmpty() ? List.of() : List.of("xdg-open");
  }
}
