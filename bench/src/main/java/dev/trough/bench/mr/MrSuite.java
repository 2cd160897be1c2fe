package dev.trough.bench.mr;

import java.io.IOException;
import java.util.List;

/** MR cleaning. The arguments choose among {@code accuracy}, {@code speed} and {@code memory}. */
public final class MrSuite {
  private MrSuite() {}

  public static void main(String[] arguments) throws IOException {
    List<String> parts =
        arguments.length == 0 ? List.of("speed", "accuracy", "memory") : List.of(arguments);
    for (String part : parts) {
      switch (part) {
        case "accuracy" -> Accuracy.print();
        case "speed" -> LiveSpeed.print();
        case "memory" -> OfflineMemory.print();
        default -> throw new IllegalArgumentException(part + " is not accuracy, speed or memory");
      }
    }
  }
}
