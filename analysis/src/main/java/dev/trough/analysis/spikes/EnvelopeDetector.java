package dev.trough.analysis.spikes;

import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The envelope detector of Janca et al. over a whole recording. It works through overlapping
 * pieces, so memory does not grow with the recording's length.
 */
final class EnvelopeDetector {
  /** Left out at each end of an unbroken stretch. */
  static final double SKIPPED_SECONDS = 2;

  private static final double PIECE_SECONDS = 120;
  private static final double CREST_SHARE = 0.9;

  private final Recording recording;
  private final SpikeCriteria criteria;
  private final double rateHz;
  private final List<Detection> detections = new ArrayList<>();
  private final double[] examinedSeconds;

  EnvelopeDetector(Recording recording, SpikeCriteria criteria) {
    this.recording = recording;
    this.criteria = criteria;
    rateHz = recording.info().rateHz();
    SpikeCriteria.checkRate(rateHz);
    examinedSeconds = new double[recording.info().channelCount()];
    Stretch.allOf(recording).forEach(this::examine);
    detections.sort(Comparator.comparingDouble(Detection::seconds));
  }

  /** In order of time. */
  List<Detection> detections() {
    return List.copyOf(detections);
  }

  /** For how long the channel had both an envelope and a threshold. */
  double examinedSeconds(int channel) {
    return examinedSeconds[channel];
  }

  private void examine(Stretch stretch) {
    double endSeconds = stretch.end() / rateHz - SKIPPED_SECONDS;
    double marginSeconds = Math.ceil(criteria.windowSeconds()) + SKIPPED_SECONDS;
    for (double from = stretch.start() / rateHz + SKIPPED_SECONDS;
        from < endSeconds;
        from += PIECE_SECONDS) {
      double to = Math.min(endSeconds, from + PIECE_SECONDS);
      Envelopes envelopes =
          new Envelopes(
              recording,
              stretch.nearest(Math.round((from - marginSeconds) * rateHz)),
              stretch.nearest(Math.round((to + marginSeconds) * rateHz)),
              criteria.band());
      for (int channel = 0; channel < examinedSeconds.length; channel++) {
        examine(envelopes, channel, from, to);
      }
    }
  }

  private void examine(Envelopes envelopes, int channel, double fromSeconds, double toSeconds) {
    float[] envelope = envelopes.of(channel);
    CentredThreshold threshold = new CentredThreshold(envelope, envelopes.rateHz(), criteria);
    List<Integer> peaks = new ArrayList<>();
    int lastMaximum = 0;
    for (int i = 1; i < envelope.length - 1; i++) {
      float value = Math.abs(envelope[i]);
      double bar = threshold.at(i);
      double seconds = envelopes.secondsAt(i);
      if (seconds >= fromSeconds && seconds < toSeconds && !Double.isNaN(value + bar)) {
        examinedSeconds[channel] += 1 / envelopes.rateHz();
      }
      if (value > bar && value > Math.abs(envelope[i - 1]) && value >= Math.abs(envelope[i + 1])) {
        if (peaks.isEmpty() || i - lastMaximum > criteria.mergeSeconds() * envelopes.rateHz()) {
          peaks.add(i);
        } else if (value > Math.abs(envelope[peaks.getLast()])) {
          peaks.set(peaks.size() - 1, i);
        }
        lastMaximum = i;
      }
    }
    EnvelopeContext context = new EnvelopeContext(envelope, envelopes.rateHz(), threshold);
    for (int peak : peaks) {
      double seconds = envelopes.secondsAt(peak);
      if (seconds >= fromSeconds && seconds < toSeconds) {
        detections.add(
            new Detection(
                channel,
                seconds,
                envelopes.secondsAt(crestEnd(envelope, peak, -1)),
                envelopes.secondsAt(crestEnd(envelope, peak, 1)),
                Math.abs(envelope[peak]),
                threshold.at(peak),
                envelope[peak] > 0,
                context.judge(peak)));
      }
    }
  }

  /** The fractional index at which the envelope has dropped off its crest, going one way. */
  private static double crestEnd(float[] envelope, int peak, int direction) {
    double level = CREST_SHARE * Math.abs(envelope[peak]);
    int index = peak;
    while (index > 0 && index < envelope.length - 1) {
      double here = Math.abs(envelope[index]);
      double next = Math.abs(envelope[index + direction]);
      if (!(next >= level)) {
        return Double.isNaN(next) ? index : index + direction * (here - level) / (here - next);
      }
      index += direction;
    }
    return index;
  }
}
