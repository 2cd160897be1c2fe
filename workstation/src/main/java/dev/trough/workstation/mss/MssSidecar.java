package dev.trough.workstation.mss;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.trough.core.Pipeline;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.formats.internal.Version;
import dev.trough.workstation.cli.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/** Records how an MSS file was made. It streams, since an object mapper is slow to start. */
final class MssSidecar {
  private static final int FORMAT_VERSION = 1;

  private MssSidecar() {}

  static void write(
      Path sidecar, CommandSpec command, Path source, Pipeline pipeline, Neighbours neighbours)
      throws IOException {
    try (JsonGenerator json =
        new JsonFactory().createGenerator(sidecar.toFile(), JsonEncoding.UTF8)) {
      json.useDefaultPrettyPrinter().writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeStringField("version", Version.current());
      json.writeStringField("source", source.toString());
      json.writeNumberField("lookAheadSamples", pipeline.delaySamples());
      json.writeNumberField("warmUpSamples", pipeline.warmUpSamples());
      if (!neighbours.byLabel().isEmpty()) {
        json.writeObjectFieldStart("neighbours");
        for (Map.Entry<String, List<String>> channel : neighbours.byLabel().entrySet()) {
          json.writeFieldName(channel.getKey());
          writeValue(json, channel.getValue());
        }
        json.writeEndObject();
      }
      json.writeObjectFieldStart("settings");
      for (Map.Entry<String, Object> setting : Provenance.settings(command).entrySet()) {
        json.writeFieldName(setting.getKey());
        writeValue(json, setting.getValue());
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeValue(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Collection<?> values) {
      json.writeStartArray();
      for (Object element : values) {
        json.writeObject(element);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
