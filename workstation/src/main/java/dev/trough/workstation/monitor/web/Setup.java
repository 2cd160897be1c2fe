package dev.trough.workstation.monitor.web;

import dev.trough.analysis.report.plot.ScalpProjection;
import dev.trough.analysis.report.plot.ScalpProjection.Point;
import dev.trough.core.Band;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the page needs to know once per run.
 *
 * @param runId tells an open page that another run has taken over the port
 * @param recorded the amplifier's channels, in the order of the status's quality
 * @param firstChannel the one to show at first
 */
public record Setup(
    String runId,
    String source,
    List<Electrode> channels,
    List<Recorded> recorded,
    int firstChannel,
    Band delta,
    Band gamma,
    double binSeconds,
    double delaySeconds) {
  /** A channel and its place on the scalp map, if it has one. */
  public record Electrode(String label, @Nullable Point point) {}

  /** {@code channel} is the processed one that shows it, or -1. */
  public record Recorded(String label, int channel) {}

  /** A contact is shown by the first bipolar pair that it begins. */
  public static List<Recorded> recordedOf(SignalInfo raw, SignalInfo processed) {
    List<String> shown =
        processed.labels().stream()
            .map(label -> raw.labels().contains(label) ? label : label.split("-", -1)[0])
            .toList();
    return raw.labels().stream().map(label -> new Recorded(label, shown.indexOf(label))).toList();
  }

  public static List<Electrode> electrodesOf(SignalInfo unplaced) {
    SignalInfo info = TenTen.complete(unplaced);
    List<Position> known =
        info.channels().stream().map(Channel::position).filter(Objects::nonNull).toList();
    Iterator<Point> points = ScalpProjection.flatten(known).iterator();
    List<Electrode> electrodes = new ArrayList<>();
    for (Channel channel : info.channels()) {
      electrodes.add(
          new Electrode(channel.label(), channel.position() == null ? null : points.next()));
    }
    return electrodes;
  }
}
