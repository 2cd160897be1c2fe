package dev.trough.formats.internal.edf;

import static dev.trough.formats.internal.edf.EdfHeader.LABEL_BYTES;
import static dev.trough.formats.internal.edf.EdfHeader.NUMBER_BYTES;
import static dev.trough.formats.internal.edf.EdfHeader.TEXT_BYTES;

import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.PolarityClues;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.Numbers;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/** Lays out the header of an EDF+ or BDF+ file. It names no patient. */
final class HeaderWriter {
  private static final int RESERVED_BYTES = 32;
  private static final int YEARS = 100;

  private final Metadata metadata;
  private final SampleType type;
  private final List<Quantiser> quantisers;
  private final String family;
  private final StringBuilder text = new StringBuilder();

  HeaderWriter(Metadata metadata, SampleType type, List<Quantiser> quantisers) {
    this.metadata = metadata;
    this.type = type;
    this.quantisers = quantisers;
    family = type == SampleType.INT24 ? "BDF" : "EDF";
  }

  /** The start, if it is in the century that a two-digit year can name. */
  static Optional<LocalDateTime> start(Metadata metadata) {
    return metadata
        .startTime()
        .filter(time -> time.getYear() >= EdfHeader.FIRST_YEAR)
        .filter(time -> time.getYear() < EdfHeader.FIRST_YEAR + YEARS);
  }

  /** The nearest printable ASCII, cut to {@code width}. */
  static String ascii(String text, int width) {
    String plain =
        Normalizer.normalize(text.replace('µ', 'u').replace("²", "^2"), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "?");
    return plain.substring(0, Math.min(width, plain.length()));
  }

  byte[] bytes(RecordShape shape, long records, int annotationValues) {
    int signals = quantisers.size() + 1;
    put(type == SampleType.INT24 ? "\u00FFBIOSEMI" : "0", NUMBER_BYTES);
    put("X X X X", TEXT_BYTES);
    String equipment = EdfHeader.POLARITY_NOTE + PolarityClues.word(metadata.polarity());
    put("Startdate " + startAs("dd-MMM-uuuu", "X") + " X X " + equipment, TEXT_BYTES);
    put(startAs("dd.MM.uu", "01.01.85"), NUMBER_BYTES);
    put(startAs("HH.mm.ss", "00.00.00"), NUMBER_BYTES);
    put(EdfHeader.BLOCK_BYTES * (signals + 1), NUMBER_BYTES);
    put(family + "+C", EdfHeader.VARIANT_BYTES);
    put(records, NUMBER_BYTES);
    put(shape.seconds().toPlainString(), NUMBER_BYTES);
    put(signals, EdfHeader.COUNT_BYTES);
    putSignals(shape.frames(), annotationValues);
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void putSignals(int frames, int annotationValues) {
    List<Channel> channels = metadata.info().channels();
    Quantiser any = quantisers.getFirst();
    String filters = metadata.passBand().map(HeaderWriter::filters).orElse("");
    column(LABEL_BYTES, i -> channels.get(i).label(), family + " Annotations");
    column(TEXT_BYTES, i -> "", "");
    column(NUMBER_BYTES, i -> quantisers.get(i).isInVolts() ? "V" : channels.get(i).unit(), "");
    column(NUMBER_BYTES, i -> quantisers.get(i).physicalMin(), -1);
    column(NUMBER_BYTES, i -> quantisers.get(i).physicalMax(), 1);
    column(NUMBER_BYTES, i -> any.digitalMin(), any.digitalMin());
    column(NUMBER_BYTES, i -> any.digitalMax(), any.digitalMax());
    column(TEXT_BYTES, i -> filters, "");
    column(NUMBER_BYTES, i -> frames, annotationValues);
    column(RESERVED_BYTES, i -> "", "");
  }

  private static String filters(Band band) {
    return "HP:" + Numbers.plain(band.lowHz()) + "Hz LP:" + Numbers.plain(band.highHz()) + "Hz";
  }

  private String startAs(String pattern, String unknown) {
    return start(metadata)
        .map(DateTimeFormatter.ofPattern(pattern, Locale.US)::format)
        .orElse(unknown)
        .toUpperCase(Locale.ROOT);
  }

  /** One field for every channel, and then for the annotations. */
  private void column(int width, IntFunction<Object> ofChannel, Object ofAnnotations) {
    for (int index = 0; index < quantisers.size(); index++) {
      put(ascii(ofChannel.apply(index).toString(), width), width);
    }
    put(ofAnnotations, width);
  }

  private void put(Object value, int width) {
    String field = value.toString();
    text.append(field).repeat(' ', width - field.length());
  }
}
