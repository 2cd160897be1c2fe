package dev.trough.bridge.internal.drivers.replay;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.file.ReadOptions;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Replays a recording at the pace at which it was made. */
public final class FileReplay implements Amplifier {
  public static final Driver DRIVER =
      Driver.of(
              "file:PATH",
              "A recording, replayed in real time",
              "speed",
              "loop",
              "rate",
              "unit",
              "stream",
              "positions",
              "polarity",
              "types",
              ChannelLabels.SETTING)
          .asAmplifier(FileReplay::new);

  private static final double SLOWEST = 0.01;
  private static final double FASTEST = 1000;
  private static final double HIGHEST_RATE_HZ = 1e6;

  private final DeviceUri uri;
  private final double speed;
  private final boolean repeats;
  private final Host host;
  private long nextSample;
  private @Nullable Recording recording;
  private @Nullable Playback playback;

  private FileReplay(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    speed = uri.number("speed", 1, SLOWEST, FASTEST);
    repeats = uri.flag("loop");
  }

  @Override
  public boolean waitsForStart() {
    return true;
  }

  @Override
  public SignalInfo open() {
    close();
    Recording opened = Recordings.open(path(uri, uri.address()), readOptions());
    try {
      if (opened.info().channelCount() == 0 || opened.samples() == 0) {
        throw uri.problem("the recording holds no signal; choose another");
      }
      SignalInfo info = ChannelLabels.apply(uri, opened.info());
      playback = new Playback(opened, nextSample, repeats, info.rateHz() * speed);
      playback.readAheadInBackground();
      recording = opened;
      return info;
    } catch (BadInputException failure) {
      opened.close();
      throw failure;
    }
  }

  @Override
  public boolean isReplay() {
    return true;
  }

  @Override
  public double pace() {
    return speed;
  }

  @Override
  public KnownPolarity polarity() {
    return recording == null ? KnownPolarity.UNKNOWN : recording.polarity();
  }

  @Override
  public List<String> warnings() {
    return recording == null ? List.of() : recording.warnings();
  }

  @Override
  public void start() {
    Objects.requireNonNull(playback).start(host.nanos());
  }

  @Override
  public int poll(SampleSink sink) {
    if (playback == null) {
      return LINK_LOST;
    }
    if (!host.pollWait().isZero()) {
      LockSupport.parkNanos(playback.nanosToWait(host.nanos()));
    }
    return playback.deliverDue(host.nanos(), sink);
  }

  @Override
  public void close() {
    if (playback != null) {
      nextSample = playback.stop();
      playback = null;
    }
    CloseHelper.close(recording);
    recording = null;
  }

  private ReadOptions readOptions() {
    Double rateHz =
        uri.text("rate").map(given -> uri.number("rate", 0, 1, HIGHEST_RATE_HZ)).orElse(null);
    return ReadOptions.DEFAULTS
        .withRateHz(rateHz)
        .withUnit(uri.text("unit").orElse(null))
        .withTypes(uri.text("types").orElse(null))
        .withStream(uri.text("stream").orElse(null))
        .withPositions(uri.text("positions").map(given -> path(uri, given)).orElse(null))
        .withPolarity(uri.text("polarity").isEmpty() ? null : statedPolarity());
  }

  private Polarity statedPolarity() {
    return uri.choice("polarity", "normal", "inverted").equals("normal")
        ? Polarity.NORMAL
        : Polarity.INVERTED;
  }

  /** The file that this source replays, or that a simulator at this URI plays. */
  public static Optional<Path> playedBy(DeviceUri source) {
    Optional<String> text =
        source.scheme().equals(DRIVER.scheme())
            ? Optional.of(source.address())
            : source.text("play");
    return text.map(given -> path(source, given));
  }

  /** A plain path, or a {@code file:///} URL as browsers and libraries write them. */
  private static Path path(DeviceUri uri, String text) {
    if (text.isBlank()) {
      throw uri.problem("no file is named; write file:PATH");
    }
    try {
      if (text.startsWith("///")) {
        return Path.of(URI.create("file:" + text.replace(" ", "%20")));
      }
      boolean isInHome = text.startsWith("~/"); // No shell expands it behind "file:".
      return Path.of(isInHome ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (IllegalArgumentException invalid) {
      throw uri.problem("that is not a valid path; write file:PATH");
    }
  }
}
