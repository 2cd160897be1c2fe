package dev.trough.workstation.devices;

import dev.trough.bridge.internal.drivers.lsl.LslLibrary;
import dev.trough.fixtures.LslOnLoopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps liblsl on the loopback interface. Ask {@link #USABLE} before anything can load it. */
public final class LoopbackLsl {
  /** For JUnit's {@code @EnabledIf}. */
  public static final String USABLE = "dev.trough.workstation.devices.LoopbackLsl#isUsable";

  private LoopbackLsl() {}

  /** Old builds read the working directory's file, and new ones the file that LSLAPICFG names. */
  public static synchronized boolean isUsable() throws IOException {
    Path file = Path.of("lsl_api.cfg").toAbsolutePath();
    String named = System.getenv("LSLAPICFG");
    if (named == null
        || !Path.of(named).normalize().equals(file)
        || LslLibrary.lack().isPresent()) {
      return false;
    }
    // Each of the tests' JVMs has a folder of its own, and sees only its own streams.
    String configuration =
        LslOnLoopback.CONFIGURATION.replace("loopback-test", "" + file.getParent().getFileName());
    if (!Files.exists(file) || !Files.readString(file).equals(configuration)) {
      Files.writeString(file, configuration);
    }
    return true;
  }
}
