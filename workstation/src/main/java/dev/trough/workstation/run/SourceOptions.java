package dev.trough.workstation.run;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.loop.Idle;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.position.PositionFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a run's samples and events come from, and for how long. */
final class SourceOptions {
  private static final double SHORTEST_SECONDS = 0.001;
  private static final double LONGEST_SECONDS = 1e8;
  private static final double LONGEST_OFFSET_MILLIS = 1_000;
  private static final double LONGEST_WARM_UP_SECONDS = 600;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "URI",
      description = "The amplifier, such as cyton:/dev/ttyUSB0, rda://host or sim:cyton.")
  private String uri;

  @Option(
      names = "--sync",
      paramLabel = "URI",
      description = "A sync box whose events become markers, such as nnl:COM3.")
  private @Nullable String syncUri;

  @Option(
      names = "--sync-offset",
      paramLabel = "MS",
      description = "Place those events this much later: the amplifier's latency. Default: 0.")
  private double syncOffsetMillis;

  @Option(
      names = "--labels",
      paramLabel = "LABEL",
      split = ",",
      description = "Name the amplifier's channels, in order. An empty name skips one.")
  private @Nullable List<String> labels;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "Electrode positions, matched by label. 10-10 labels need none.")
  private @Nullable Path positions;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this much signal. Default: at Ctrl-C, or when the source ends.")
  private @Nullable Double seconds;

  @Option(
      names = "--idle",
      paramLabel = "block|backoff|yield|spin",
      defaultValue = "block",
      description = "How to wait for samples; spin takes a core. Default: ${DEFAULT-VALUE}.")
  private Idle idle;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "The longest wait for the compiler; 0 starts cold. Default: ${DEFAULT-VALUE}.")
  private double warmUpSeconds = 20;

  void check() {
    if (seconds != null) {
      Limits.require("--seconds", seconds, SHORTEST_SECONDS, LONGEST_SECONDS);
    }
    syncOffset();
  }

  String uri() {
    return uri;
  }

  Optional<String> syncUri() {
    return Optional.ofNullable(syncUri);
  }

  Duration syncOffset() {
    return Limits.millis(
        "--sync-offset", syncOffsetMillis, -LONGEST_OFFSET_MILLIS, LONGEST_OFFSET_MILLIS);
  }

  Idle idle() {
    return idle;
  }

  Duration warmUp() {
    Limits.require("--warm-up", warmUpSeconds, 0, LONGEST_WARM_UP_SECONDS);
    return Duration.ofMillis(Math.round(warmUpSeconds * 1000));
  }

  long limitSamples(double rateHz) {
    return seconds == null ? Long.MAX_VALUE : Math.max(1, Math.round(seconds * rateHz));
  }

  /** The amplifier's channels under the user's labels and positions. */
  SignalInfo describe(SignalInfo device) throws IOException {
    SignalInfo info = device;
    if (labels != null) {
      DeviceUri source = DeviceUri.parse(uri);
      Map<String, String> setting = Map.of(ChannelLabels.SETTING, String.join(",", labels));
      info = ChannelLabels.apply(new DeviceUri(source.scheme(), source.address(), setting), info);
    }
    return positions == null ? info : located(info, positions);
  }

  private static SignalInfo located(SignalInfo info, Path file) throws IOException {
    List<Optional<Position>> found = PositionFile.read(file).locate(info.labels());
    if (found.stream().allMatch(Optional::isEmpty)) {
      throw new BadInputException(
          file + " names none of the amplifier's channels; give them its names with --labels");
    }
    List<Channel> channels =
        IntStream.range(0, found.size())
            .mapToObj(
                index -> info.channels().get(index).withPosition(found.get(index).orElse(null)))
            .toList();
    return new SignalInfo(channels, info.rateHz());
  }

  /** The recording that is replayed or played by a simulator, if any. */
  Optional<String> playedFile() {
    DeviceUri source = DeviceUri.parse(uri);
    return source.scheme().equals("file") ? Optional.of(source.address()) : source.text("play");
  }
}
