package dev.trough.workstation.devices;

import dev.trough.fixtures.FreshJvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM like that of a live run, on the tests' class path. */
public final class Jvm {
  private Jvm() {}

  public static ProcessBuilder of(Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(FreshJvm.OPTIONS, FreshJvm.LIVE));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }
}
