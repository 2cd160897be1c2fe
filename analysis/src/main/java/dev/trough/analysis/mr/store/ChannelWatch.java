package dev.trough.analysis.mr.store;

import dev.trough.core.signal.Channel;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Notes where one channel is saturated or has no value, in samples of the input. Where the file
 * states no rails, a flat top at the channel's extreme counts as one.
 */
public final class ChannelWatch {
  private static final float LOWEST_UNSTATED_RAIL_MICROVOLTS = 1000;
  private static final int FEWEST_REPEATS_AT_UNSTATED_RAIL = 20;

  private final Rail high;
  private final Rail low;
  private final List<Span> missing = new ArrayList<>();
  private final int joinSamples;
  private float latest;
  private boolean hasValue;

  /** Saturated samples less than {@code joinSamples} apart form one span. */
  ChannelWatch(Channel channel, int joinSamples) {
    this.joinSamples = joinSamples;
    high = new Rail(channel.railHigh());
    low = new Rail(-channel.railLow());
  }

  /** Returns the value, or the latest finite one in its place. */
  float accept(int sample, float value) {
    if (!Float.isFinite(value)) {
      Span.append(missing, new Span(sample, sample + 1), 0);
      return latest;
    }
    if (value >= high.level) {
      high.touch(sample, value);
    } else if (-value >= low.level) {
      low.touch(sample, -value);
    }
    hasValue = true;
    latest = value;
    return value;
  }

  public List<Span> missing() {
    return missing;
  }

  public long saturatedSamples() {
    return high.samples() + low.samples();
  }

  public List<Span> saturated() {
    List<Span> both = new ArrayList<>(high.spans());
    both.addAll(low.spans());
    both.sort((first, second) -> Integer.compare(first.start(), second.start()));
    List<Span> joined = new ArrayList<>();
    both.forEach(span -> Span.append(joined, span, joinSamples));
    return joined;
  }

  /** Whether the channel has had any finite value. */
  public boolean hasValue() {
    return hasValue;
  }

  /** One rail, with its sign taken out. */
  private final class Rail {
    private final boolean stated;
    private final List<Span> spans = new ArrayList<>();
    private float level;
    private long samples;
    private long repeats;

    Rail(float statedLevel) {
      stated = Float.isFinite(statedLevel);
      level = stated ? statedLevel : LOWEST_UNSTATED_RAIL_MICROVOLTS;
    }

    void touch(int sample, float value) {
      if (!stated && value > level) {
        level = value;
        spans.clear();
        samples = 0;
        repeats = 0;
      }
      repeats += !spans.isEmpty() && spans.getLast().end() == sample ? 1 : 0;
      samples++;
      Span.append(spans, new Span(sample, sample + 1), joinSamples);
    }

    long samples() {
      return isReal() ? samples : 0;
    }

    List<Span> spans() {
      return isReal() ? spans : List.of();
    }

    private boolean isReal() {
      return stated || repeats >= FEWEST_REPEATS_AT_UNSTATED_RAIL;
    }
  }
}
