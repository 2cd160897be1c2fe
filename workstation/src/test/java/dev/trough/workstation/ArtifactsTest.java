package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.file.Recordings;
import dev.trough.fixtures.SharedData;
import dev.trough.formats.internal.text.Xml;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a project gets by depending on one of ours. */
class ArtifactsTest {
  private static final Pattern DEVICE_LIBRARY = Pattern.compile("(?i)jna\\b|jSerialComm");

  @Test
  void theBridgeBringsTheFileFormatsAndTheyBringNoDeviceLibrary() throws IOException {
    assertThat(broughtBy("device-bridge")).contains("formats", "jna", "jSerialComm");
    assertThat(broughtBy("formats")).contains("dsp-core").noneMatch(DEVICE_LIBRARY.asPredicate());
    assertThat(broughtBy("hardware-sim")).noneMatch(name -> name.contains("junit"));
    assertThat(broughtBy("dsp-core")).containsExactly("agrona");
  }

  @Test
  void anEdfIsReadWithoutJnaOrTheSerialLibrary(@TempDir Path folder) throws Exception {
    Path edf = folder.resolve("ramp.edf");
    Cli.run(
            "convert",
            Files.writeString(folder.resolve("ramp.csv"), "Cz\n10\n20\n30\n40\n"),
            edf,
            "--rate",
            4)
        .assertSucceeded();
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!DEVICE_LIBRARY.matcher(new File(entry).getName()).find()) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader bare =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThat(bare.getResource("com/sun/jna/Native.class")).isNull();
      assertThat(bare.getResource("com/fazecast/jSerialComm/SerialPort.class")).isNull();
      float[] values = new float[4];
      try (AutoCloseable recording =
          (AutoCloseable)
              bare.loadClass(Recordings.class.getName())
                  .getMethod("open", Path.class)
                  .invoke(null, edf)) {
        recording
            .getClass()
            .getMethod("read", float[].class, int.class)
            .invoke(recording, values, 4);
      }
      assertThat(values).containsExactly(new float[] {10, 20, 30, 40}, within(0.01f));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fixtures, fixtures",
    "dsp-core, core",
    "formats, formats",
    "device-bridge, bridge",
    "hardware-sim, sim",
    "analysis, analysis"
  })
  void eachLibraryIsNamedAfterItsPackage(String artifact, String name) throws IOException {
    assertThat(pom(artifact).text("properties/module.name")).isEqualTo("dev.trough." + name);
  }

  private static List<String> broughtBy(String artifact) throws IOException {
    return pom(artifact).all("dependencies/dependency").stream()
        .filter(each -> each.text("scope").isEmpty() && each.text("optional").isEmpty())
        .map(each -> each.text("artifactId"))
        .toList();
  }

  private static Xml pom(String artifact) throws IOException {
    return Xml.read(SharedData.checkout().resolve(artifact).resolve("pom.xml"));
  }
}
