package dev.trough.bridge.internal.file.edf;

import dev.trough.bridge.internal.file.ChannelList;
import dev.trough.bridge.internal.file.Metadata;
import dev.trough.bridge.internal.text.Numbers;
import dev.trough.core.signal.Channel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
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
    IntStream.range(0, channels.size())
        .boxed()
        .filter(index -> quantisers.get(index).largestError() > 0)
        .max(Comparator.comparingDouble(index -> quantisers.get(index).largestError()))
        .ifPresent(
            worst ->
                losses.add(
                    "precision is lost: values are rounded by up to %s (%s); .vhdr keeps them exact"
                        .formatted(
                            (Numbers.rough(quantisers.get(worst).largestError())
                                    + " "
                                    + channels.get(worst).unit())
                                .strip(),
                            channels.get(worst).label())));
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
        i ->
            !HeaderWriter.ascii(channels.get(i).label(), EdfHeader.LABEL_BYTES)
                .equals(channels.get(i).label()),
        "labels are cut to 16 ASCII characters: ");
    addFor(i -> changes(channels.get(i).unit()), "units are cut to 8 ASCII characters in ");
    if (metadata.markers().stream()
        .anyMatch(m -> AnnotationWriter.RESERVED.matcher(m.text()).find())) {
      losses.add("control characters in markers become spaces");
    }
  }

  private static boolean changes(String unit) {
    return !HeaderWriter.ascii(unit, EdfHeader.NUMBER_BYTES)
        .equals(unit.replace('µ', 'u').replace("²", "^2"));
  }

  private void addFor(IntPredicate affected, String opening) {
    List<String> labels =
        IntStream.range(0, channels.size())
            .filter(affected)
            .mapToObj(i -> channels.get(i).label())
            .toList();
    if (!labels.isEmpty()) {
      losses.add(opening + ChannelList.some(labels));
    }
  }
}
