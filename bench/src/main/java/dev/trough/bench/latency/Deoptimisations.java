package dev.trough.bench.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;

/** Has Flight Recorder list every time that the sample thread fell out of compiled code. */
final class Deoptimisations {
  private final Recording recording = new Recording();
  private Instant start = Instant.MAX;

  /** Starts before the warm-up, since starting Flight Recorder itself discards compiled code. */
  Deoptimisations() {
    recording.enable("jdk.Deoptimization");
    recording.start();
  }

  void start() {
    start = Instant.now();
  }

  /** Each distinct place, with its time in the run. */
  List<String> places() throws IOException {
    Path file = Files.createTempFile("trough-bench", ".jfr");
    try {
      recording.dump(file);
      List<String> places = new ArrayList<>();
      for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
        RecordedThread thread = event.getThread();
        if (event.getStartTime().isAfter(start)
            && thread != null
            && "trough samples".equals(thread.getJavaName())) {
          places.add(describe(event));
        }
      }
      return places.stream().distinct().toList();
    } finally {
      Files.delete(file);
    }
  }

  private String describe(RecordedEvent event) {
    RecordedMethod method = event.getValue("method");
    String type = method.getType().getName();
    return String.format(
        Locale.ROOT,
        "%s.%s:%d at %.1f s",
        type.substring(type.lastIndexOf('.') + 1),
        method.getName(),
        event.getInt("lineNumber"),
        Duration.between(start, event.getStartTime()).toMillis() / 1e3);
  }

  void stop() {
    recording.close();
  }
}
