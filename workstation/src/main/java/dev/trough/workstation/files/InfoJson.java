package dev.trough.workstation.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.PolarityClues;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

/** A recording's description, for scripts. It is pure ASCII, so no console can garble it. */
final class InfoJson {
  private final FileRecording recording;
  private final JsonGenerator json;

  private InfoJson(FileRecording recording, JsonGenerator json) {
    this.recording = recording;
    this.json = json;
  }

  static void print(FileRecording recording, PrintWriter out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      new InfoJson(recording, json).write();
    }
    out.println();
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeStringField("format", recording.format());
    writeTexts("channels", recording.info().labels().toArray(String[]::new));
    boolean hasSignal = recording.info().channelCount() > 0;
    json.writeObjectField("rate", hasSignal ? recording.info().rateHz() : null);
    json.writeNumberField("samples", recording.samples());
    json.writeArrayFieldStart("markers");
    for (Marker marker : recording.markers()) {
      writeMarker(marker);
    }
    json.writeEndArray();
    long[] starts = recording.segmentStarts().stream().mapToLong(Long::longValue).toArray();
    json.writeFieldName("segmentStarts");
    json.writeArray(starts, 0, starts.length);
    json.writeArrayFieldStart("channelDetails");
    for (Channel channel : recording.info().channels()) {
      writeChannel(channel);
    }
    json.writeEndArray();
    writeOptionalFields();
    json.writeStringField("polarity", PolarityClues.word(recording.polarity()));
    writeTexts("warnings", recording.warnings().toArray(String[]::new));
    json.writeEndObject();
  }

  private void writeMarker(Marker marker) throws IOException {
    json.writeStartObject();
    json.writeNumberField("sample", marker.sample());
    json.writeStringField("text", marker.text());
    json.writeNumberField("seconds", marker.sample() / recording.info().rateHz());
    json.writeNumberField("lengthSamples", marker.lengthSamples());
    if (marker.channel() != Marker.ALL_CHANNELS) {
      json.writeStringField("channel", recording.info().channels().get(marker.channel()).label());
    }
    if (!marker.alias().isEmpty()) {
      json.writeStringField("alias", marker.alias());
    }
    json.writeEndObject();
  }

  private void writeChannel(Channel channel) throws IOException {
    json.writeStartObject();
    json.writeStringField("label", channel.label());
    json.writeStringField("type", channel.type().name().toLowerCase(Locale.ROOT));
    json.writeStringField("unit", channel.unit());
    json.writeBooleanField("bad", channel.bad());
    if (Float.isFinite(channel.railLow()) && Float.isFinite(channel.railHigh())) {
      json.writeNumberField("railLow", channel.railLow());
      json.writeNumberField("railHigh", channel.railHigh());
    }
    Position at = channel.position();
    if (at != null) {
      writeNumbers("positionMm", at.xMillimetres(), at.yMillimetres(), at.zMillimetres());
    }
    json.writeEndObject();
  }

  private void writeOptionalFields() throws IOException {
    if (recording.startTime().isPresent()) {
      json.writeStringField("startTime", recording.startTime().get().toString());
    }
    if (recording.mainsHz().isPresent()) {
      json.writeNumberField("mainsHz", recording.mainsHz().getAsDouble());
    }
    Optional<Band> band = recording.passBand();
    if (band.isPresent()) {
      writeNumbers("passBandHz", band.get().lowHz(), band.get().highHz());
    }
  }

  private void writeTexts(String name, String[] texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts, 0, texts.length);
  }

  private void writeNumbers(String name, double... numbers) throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }
}
