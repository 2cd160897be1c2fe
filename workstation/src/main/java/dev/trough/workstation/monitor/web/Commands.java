package dev.trough.workstation.monitor.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.io.InputStream;

/** What the page's buttons do to the run. */
final class Commands {
  private static final int LONGEST_BODY_BYTES = 4096;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final LiveControl run;

  Commands(LiveControl run) {
    this.run = run;
  }

  void perform(String path, InputStream body) throws IOException {
    switch (path) {
      case "/api/marker" -> mark(read(body).path("text"));
      case "/api/recording" -> setRecording(flag(read(body), "on"));
      case "/api/triggers" -> run.setArmed(flag(read(body), "armed"));
      default -> throw new Refusal(Refusal.NOT_FOUND, "there is no such command");
    }
  }

  private void mark(JsonNode text) {
    if (!text.isTextual() || text.asText().isBlank()) {
      throw new Refusal(Refusal.BAD_REQUEST, "a marker needs a text");
    }
    run.mark(Terminal.oneLine(text.asText()).strip());
  }

  private void setRecording(boolean on) {
    if (on) {
      run.startRecording();
    } else {
      run.stopRecording();
    }
  }

  private static boolean flag(JsonNode command, String name) {
    if (!command.path(name).isBoolean()) {
      throw new Refusal(Refusal.BAD_REQUEST, "'" + name + "' must be true or false");
    }
    return command.path(name).booleanValue();
  }

  private static JsonNode read(InputStream body) throws IOException {
    try {
      return MAPPER.readTree(body.readNBytes(LONGEST_BODY_BYTES));
    } catch (JsonProcessingException malformed) {
      throw new Refusal(
          Refusal.BAD_REQUEST, "a command is JSON of at most " + LONGEST_BODY_BYTES + " bytes");
    }
  }
}
