package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.output.Blocks;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes EDF+ or BDF+ in two passes, the first of which finds each channel's range. Pauses become
 * boundary annotations in a continuous file, because many readers ignore the gaps of EDF+D.
 */
public final class EdfWriter {
  private static final String PADDING = "BAD_padding";
  private static final int MICROS_SCALE = 6;

  private final SampleType type;
  private final OutputStream out;
  private final RecordShape shape;
  private final List<Quantiser> quantisers;
  private final AnnotationWriter annotations;
  private final byte[] record;
  private final int signalBytes;

  /** Each channel's latest finite value, which stands in for NaN and pads the last record. */
  private final float[] held;

  private int framesInRecord;
  private long recordsWritten;

  private EdfWriter(
      Metadata metadata, long samples, SampleType type, List<ValueSurvey> surveys, OutputStream out)
      throws IOException {
    this.type = type;
    this.out = out;
    held = new float[surveys.size()];
    shape = RecordShape.choose(metadata.info().rateHz(), samples, held.length);
    quantisers = surveys.stream().map(survey -> new Quantiser(survey, type)).toList();
    int micros = HeaderWriter.start(metadata).map(LocalDateTime::getNano).orElse(0) / 1000;
    long records = shape.records(samples);
    annotations =
        new AnnotationWriter(
            markers(metadata, samples, shape.padding(samples)),
            shape,
            records,
            BigDecimal.valueOf(micros, MICROS_SCALE));
    int annotationValues = Math.ceilDiv(annotations.bytesPerRecord(), type.bytes());
    signalBytes = held.length * shape.frames() * type.bytes();
    record = new byte[signalBytes + annotationValues * type.bytes()];
    out.write(new HeaderWriter(metadata, type, quantisers).bytes(shape, records, annotationValues));
  }

  /**
   * Writes a whole recording.
   *
   * @param type {@code INT16} for EDF+, {@code INT24} for BDF+
   * @return what the file could not hold, one line each
   */
  public static List<String> write(Blocks blocks, SampleType type, OutputStream out)
      throws IOException {
    Metadata metadata = Metadata.of(blocks.recording());
    long samples = blocks.recording().samples();
    List<ValueSurvey> surveys = metadata.info().channels().stream().map(ValueSurvey::new).toList();
    blocks.forEach((block, frames) -> survey(block, frames, surveys));
    EdfWriter writer = new EdfWriter(metadata, samples, type, surveys, out);
    blocks.forEach(writer::write);
    while (writer.framesInRecord > 0) {
      writer.write(writer.held, 1);
    }
    return new EdfLosses(metadata, samples, writer.shape, surveys, writer.quantisers).list();
  }

  private static void survey(float[] block, int frames, List<ValueSurvey> surveys) {
    int channels = surveys.size();
    for (int channel = 0; channel < channels; channel++) {
      ValueSurvey survey = surveys.get(channel);
      for (int frame = 0; frame < frames; frame++) {
        survey.add(block[frame * channels + channel]);
      }
    }
  }

  private static List<Marker> markers(Metadata metadata, long samples, int padding) {
    List<Marker> markers = new ArrayList<>(metadata.markers());
    Set<Long> marked =
        markers.stream()
            .filter(marker -> Draft.isBoundary(marker.text()))
            .map(Marker::sample)
            .collect(Collectors.toSet());
    metadata.segmentStarts().stream()
        .filter(start -> start > 0 && !marked.contains(start))
        .forEach(start -> markers.add(Marker.at(start, "", Annotations.BOUNDARY)));
    if (padding > 0) {
      markers.add(new Marker(samples, padding, "", PADDING, Marker.ALL_CHANNELS));
    }
    markers.sort(Comparator.comparingLong(Marker::sample));
    return markers;
  }

  private void write(float[] block, int frames) throws IOException {
    for (int frame = 0; frame < frames; frame++) {
      for (int channel = 0; channel < held.length; channel++) {
        float value = block[frame * held.length + channel];
        held[channel] = Float.isFinite(value) ? value : held[channel];
        put(
            channel * shape.frames() + framesInRecord,
            quantisers.get(channel).digital(held[channel]));
      }
      if (++framesInRecord == shape.frames()) {
        annotations.write(recordsWritten++, ByteBuffer.wrap(record).position(signalBytes));
        out.write(record);
        framesInRecord = 0;
      }
    }
  }

  private void put(int index, int digital) {
    for (int part = 0; part < type.bytes(); part++) {
      record[index * type.bytes() + part] = (byte) (digital >> (Byte.SIZE * part));
    }
  }
}
