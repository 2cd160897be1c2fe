package dev.trough.formats.internal.edf;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Says how a written EDF or BDF file differs from its recording. */
final class EdfLosses {
  private final Metadata metadata;
  private final List<Channel> channels;
  private final List<String> losses = new ArrayList<>();

  EdfLosses(
      Metadata metadata,
      long samples,
      RecordShape shape,
      List<ValueSurvey> surveys,
      List<Quantiser> quantisers) {
    this.metadata = metadata;
    channels = metadata.info().channels();
    addRounding(quantisers);
    addFor(i -> quantisers.get(i).keepsCodesOnly(), "all but the low 16 bits are lost in ");
    addFor(
        i -> surveys.get(i).missing() > 0, "NaN and infinities become the value before them in ");
    addFor(i -> surveys.get(i).reachesRail(), "clipping is no longer recognisable in ");
    addTiming(samples, shape);
    addTexts();
  }

  List<String> list() {
    return List.copyOf(losses);
  }

  private void addRounding(List<Quantiser> quantisers) {
    Quantiser worst =
        Collections.max(quantisers, Comparator.comparingDouble(Quantiser::largestError));
    if (worst.largestError() > 0) {
      Channel channel = channels.get(quantisers.indexOf(worst));
      String error = Numbers.rough(worst.largestError()) + " " + channel.unit();
      losses.add(
          "precision is lost: values are rounded by up to %s (%s); .vhdr keeps them exact"
              .formatted(error.strip(), channel.label()));
    }
  }

  private void addTiming(long samples, RecordShape shape) {
    double rateError = shape.rateError(metadata.info().rateHz());
    if (rateError > RecordShape.EXACT_RATE_ERROR) {
      losses.add("the rate is stored " + Numbers.rough(rateError * 1e6) + " ppm off");
    }
    if (shape.padding(samples) > 0) {
      losses.add(
          "the last sample is repeated "
              + shape.padding(samples)
              + " times, marked as padding, to fill a record");
    }
    if (metadata.startTime().isPresent() && HeaderWriter.start(metadata).isEmpty()) {
      losses.add("the start time is lost, since it is outside 1985 to 2084");
    }
  }

  private void addTexts() {
    addFor(
        i -> isCut(channels.get(i).label(), EdfHeader.LABEL_BYTES),
        "labels are cut to 16 ASCII characters: ");
    addFor(
        i -> isCut(unitInAscii(channels.get(i)), EdfHeader.NUMBER_BYTES),
        "units are cut to 8 ASCII characters in ");
    Predicate<String> hasReserved = AnnotationWriter.RESERVED.asPredicate();
    if (metadata.markers().stream().map(Marker::text).anyMatch(hasReserved)) {
      losses.add("control characters in markers become spaces");
    }
  }

  private static boolean isCut(String text, int width) {
    return !HeaderWriter.ascii(text, width).equals(text);
  }

  /** These spellings read back as they were. */
  private static String unitInAscii(Channel channel) {
    return channel.unit().replace('µ', 'u').replace("²", "^2");
  }

  private void addFor(IntPredicate affected, String opening) {
    List<String> labels =
        IntStream.range(0, channels.size())
            .filter(affected)
            .mapToObj(i -> channels.get(i).label())
            .toList();
    if (!labels.isEmpty()) {
      losses.add(opening + Labels.some(labels));
    }
  }
}
