package dev.trough.formats.internal;

import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Turns the codes of trigger channels into markers, once the types are final. */
public final class TriggerCodes {
  /** Which changes of a channel are events. */
  public enum Style {
    /** Each change to a whole number other than 0. */
    EACH_CHANGE,
    /** As in MNE: each rise after the first sample, named {@code LABEL/CODE}. */
    EACH_RISE,
    /** The format's reader has marked them. */
    DONE
  }

  private static final int BLOCK_VALUES = 1 << 16;

  private final Map<Integer, Style> styles = new TreeMap<>();

  /** Takes effect if the channel ends up as a trigger. The first request for it counts. */
  public void request(int channel, Style style) {
    styles.putIfAbsent(channel, style);
  }

  public void mark(Draft draft) throws IOException {
    int[] triggers =
        styles.keySet().stream()
            .filter(channel -> styles.get(channel) != Style.DONE)
            .filter(channel -> draft.channels().get(channel).type() == ChannelType.TRIGGER)
            .mapToInt(Integer::intValue)
            .toArray();
    if (triggers.length == 0) {
      return;
    }
    int width = draft.channels().size();
    int blockFrames = Math.max(1, BLOCK_VALUES / width);
    float[] block = new float[blockFrames * width];
    float[] previous = new float[width];
    for (long first = 0; first < draft.samples(); first += blockFrames) {
      int frames = (int) Math.min(blockFrames, draft.samples() - first);
      draft.source().read(first, frames, block, 0);
      for (int frame = 0; frame < frames; frame++) {
        for (int channel : triggers) {
          float code = code(block[frame * width + channel]);
          if (code != 0 && code != previous[channel]) {
            markChange(draft, channel, first + frame, previous[channel], code);
          }
          previous[channel] = code;
        }
      }
    }
  }

  private void markChange(Draft draft, int channel, long sample, float from, float to) {
    if (styles.get(channel) == Style.EACH_CHANGE) {
      draft.mark(Marker.at(sample, "", Numbers.plain(to)));
    } else if (sample > 0 && to > from) {
      draft.mark(Marker.at(sample, draft.channels().get(channel).label(), Numbers.plain(to)));
    }
  }

  /** A number with a fraction comes from an analogue input, unless scaling has only blurred it. */
  private static float code(float value) {
    float whole = (float) Math.rint(value);
    return Math.abs(value - whole) <= 2 * Math.ulp(whole) ? whole : 0;
  }
}
