package dev.trough.formats.internal.fif;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** MNE's annotations: lists of starts, ends, texts and channels, timed from the measurement. */
final class FifAnnotations {
  private static final int BLOCK = 3810;
  private static final int TEXTS = 206;
  private static final int STARTS = 3568;
  private static final int ENDS = 3569;
  private static final int CHANNELS = 3801;

  private double[] startsSeconds = {};
  private double[] endsSeconds = {};
  private List<String> texts = List.of();
  private String channelsJson = "[]";
  private double originSeconds = Double.NaN;

  void take(FifTags tag) throws IOException {
    if (tag.block() == BLOCK) {
      switch (tag.kind()) {
        case STARTS -> startsSeconds = tag.numbers();
        case ENDS -> endsSeconds = tag.numbers();
        case TEXTS -> texts = tag.names();
        case CHANNELS -> channelsJson = tag.text();
        case FifInfo.DATE -> originSeconds = FifInfo.secondsSince1970(tag.numbers());
        default -> {}
      }
    }
  }

  /** An annotation on several channels becomes one marker on each. */
  void mark(Draft draft, long firstSample, double dateSeconds) {
    if (endsSeconds.length != startsSeconds.length || texts.size() != startsSeconds.length) {
      draft.warn("its annotations are damaged, and are left out");
      return;
    }
    JsonNode channels = channels(draft);
    List<String> labels = draft.channels().all().stream().map(Channel::label).toList();
    double shiftSeconds =
        Double.isNaN(originSeconds - dateSeconds) ? 0 : originSeconds - dateSeconds;
    for (int i = 0; i < startsSeconds.length; i++) {
      long sample = Math.round((startsSeconds[i] + shiftSeconds) * draft.rateHz() - firstSample);
      long length = Math.max(1, Math.round((endsSeconds[i] - startsSeconds[i]) * draft.rateHz()));
      Set<Integer> indexes = new TreeSet<>();
      channels.path(i).forEach(name -> indexes.add(labels.indexOf(name.asText())));
      for (int channel : indexes.isEmpty() ? Set.of(Marker.ALL_CHANNELS) : indexes) {
        draft.annotate(new Marker(sample, length, "", texts.get(i), channel));
      }
    }
  }

  private JsonNode channels(Draft draft) {
    if (channelsJson.equals("[]")) {
      return MissingNode.getInstance();
    }
    try {
      return new ObjectMapper().readTree(channelsJson);
    } catch (JsonProcessingException damaged) {
      draft.warn("the channels of its annotations are damaged, so each applies to all channels");
      return MissingNode.getInstance();
    }
  }
}
