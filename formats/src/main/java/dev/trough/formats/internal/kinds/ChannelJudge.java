package dev.trough.formats.internal.kinds;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.ChannelList;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.kinds.LabelSet.Claim;
import dev.trough.formats.internal.kinds.ValueJudge.Candidate;
import dev.trough.formats.internal.kinds.ValueProfile.Shape;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Types the channels that a file leaves open: by their labels together, then by their values. */
public final class ChannelJudge {
  private static final int LEAST_SAMPLES = 16;
  private static final int WINDOW_FRAMES = 256;

  /** A glance clears most files. A channel is only ruled out after the long look. */
  private static final long GLANCE_WINDOWS = 8;

  private static final long LONG_LOOK_VALUES = 1 << 25;

  private final Draft draft;
  private final ChannelList channels;
  private final LabelSet labels;

  private ChannelJudge(Draft draft) {
    this.draft = draft;
    channels = draft.channels();
    labels = new LabelSet(channels.all().stream().map(Channel::label).toList());
  }

  /** With {@code everySample}, not even one marker in a column of zeros is missed. */
  public static void judge(Draft draft, boolean everySample) throws IOException {
    ChannelJudge judge = new ChannelJudge(draft);
    judge.byLabels();
    judge.byValues(everySample);
  }

  private void byLabels() {
    for (int index = 0; index < channels.size(); index++) {
      if (!channels.isSettled(index)) {
        channels.judgeByLabel(index, labels.typeOf(channels.get(index).label()));
      }
    }
  }

  private void byValues(boolean everySample) throws IOException {
    if (draft.samples() < LEAST_SAMPLES
        || candidates().stream().allMatch(candidate -> candidate.claim() == Claim.ELECTRODE)
        || (!everySample && ValueJudge.judge(surveyed(GLANCE_WINDOWS)).isEmpty())) {
      return;
    }
    long windows =
        everySample ? Long.MAX_VALUE : LONG_LOOK_VALUES / WINDOW_FRAMES / channels.size();
    ValueJudge.judge(surveyed(windows))
        .forEach(
            (index, shape) ->
                channels.judge(
                    index,
                    shape == Shape.CODES ? ChannelType.TRIGGER : ChannelType.OTHER,
                    shape.words()));
  }

  private List<Candidate> candidates() {
    return IntStream.range(0, channels.size())
        .filter(index -> channels.get(index).type() == ChannelType.EEG)
        .mapToObj(
            i ->
                new Candidate(
                    i,
                    claim(i),
                    channels.isNameless(i),
                    channels.statesVoltage(i),
                    new ValueProfile()))
        .toList();
  }

  private Claim claim(int index) {
    Channel channel = channels.get(index);
    return channels.isSettled(index) || channel.position() != null
        ? Claim.ELECTRODE
        : labels.claimOf(channel.label());
  }

  /** Reads up to {@code mostWindows} windows, spread evenly over the recording. */
  private List<Candidate> surveyed(long mostWindows) throws IOException {
    List<Candidate> candidates = candidates();
    long stride = Math.max(WINDOW_FRAMES, draft.samples() / mostWindows);
    int width = channels.size();
    float[] window = new float[(int) Math.min(WINDOW_FRAMES, draft.samples()) * width];
    for (long first = 0; first < draft.samples(); first += stride) {
      int frames = (int) Math.min(WINDOW_FRAMES, draft.samples() - first);
      draft.source().read(first, frames, window, 0);
      for (Candidate candidate : candidates) {
        if (stride > WINDOW_FRAMES) {
          candidate.values().interrupt();
        }
        for (int at = candidate.index(); at < frames * width; at += width) {
          candidate.values().add(window[at]);
        }
      }
    }
    return candidates;
  }
}
