package dev.trough.analysis.study;

import dev.trough.core.BadInputException;
import java.util.List;

/** A pair of channels across the hemispheres, to be tested against a pair within one. */
public record Contrast(ChannelPair across, ChannelPair within) {
  /** The two contrasts of Owji (2014). */
  public static final String THESIS = "PO7-PO8:PO7-C5,P5-P6:P5-F5";

  /** Reads {@code A-B:C-D}. */
  public static Contrast parse(String text) {
    String[] sides = text.split(":", -1);
    if (sides.length != 2 || !ChannelPair.isPair(sides[0]) || !ChannelPair.isPair(sides[1])) {
      throw new BadInputException(
          "'" + text + "' is not two pairs of channels; write ACROSS:WITHIN, as in O1-O2:O1-C3");
    }
    return new Contrast(new ChannelPair(sides[0].strip()), new ChannelPair(sides[1].strip()));
  }

  List<ChannelPair> pairs() {
    return List.of(across, within);
  }

  /** Whether all four channels are among the labels. */
  public boolean fits(List<String> labels) {
    return pairs().stream().allMatch(pair -> pair.locate(labels).isPresent());
  }

  @Override
  public String toString() {
    return across.text() + ":" + within.text();
  }
}
