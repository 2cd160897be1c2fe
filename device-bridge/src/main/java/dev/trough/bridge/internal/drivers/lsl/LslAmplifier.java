package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.link.NativeBindings;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Units;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** A Lab Streaming Layer signal, with the markers of other streams placed by their time stamps. */
public final class LslAmplifier implements Amplifier {
  public static final Driver DRIVER =
      Driver.of(
              "lsl:NAME",
              "Lab Streaming Layer",
              PinnedStream.ID,
              PinnedStream.HOST,
              "markers",
              "unit",
              "gap",
              "wait",
              ChannelLabels.SETTING)
          .lacking(LslLibrary::lack)
          .asAmplifier(LslAmplifier::new)
          .asSyncBox(LslSyncBox::new)
          .asTriggerOutput((uri, _) -> new LslTriggerOutput(uri));

  private static final String MARKERS_ENDED =
      "an LSL marker stream has ended; to follow one that restarts, use --sync lsl:NAME";
  private static final int MOST_FRAMES_PER_POLL = 1024;

  private final DeviceUri uri;
  private final PinnedStream signal;
  private final MarkerStreams markerStreams;
  private final double shortestGapSeconds;
  private final double waitSeconds;
  private boolean hasStartedBefore;
  private boolean missesMarkers;
  private MarkerInlet[] markerInlets = {};
  private UnsafeBuffer values = new UnsafeBuffer();
  private @Nullable LslInlet inlet;
  private @Nullable StreamDescription stream;
  private @Nullable LslTimeline timeline;

  private LslAmplifier(DeviceUri uri, Host host) {
    this.uri = uri;
    signal = PinnedStream.signal(uri);
    markerStreams = new MarkerStreams(uri);
    waitSeconds = host.pollWait().toMillis() / 1e3;
    shortestGapSeconds = uri.number("gap", 500, 1, 60_000) / 1e3;
    if (uri.text("unit").filter(unit -> Units.microvoltsPer(unit).isEmpty()).isPresent()) {
      throw uri.badSetting("unit", "V, mV, uV or nV");
    }
  }

  @Override
  public SignalInfo open() {
    close();
    LslLibrary.load();
    // Each search takes a second or two, so they run side by side.
    CompletableFuture<List<LslInlet>> markerSearch =
        CompletableFuture.supplyAsync(markerStreams::open);
    try {
      inlet = signal.open();
      stream =
          inlet
              .describe(info -> StreamDescription.read(info, uri))
              .orElseThrow(() -> uri.problem("the stream went away; start it again"));
      values = NativeBindings.memory(inlet.channels() * Float.BYTES);
      timeline = new LslTimeline(stream, shortestGapSeconds);
      SignalInfo info = ChannelLabels.apply(uri, stream.info());
      markerInlets = markerSearch.join().stream().map(MarkerInlet::new).toArray(MarkerInlet[]::new);
      missesMarkers = markerInlets.length < markerStreams.count();
      return info;
    } catch (CompletionException failure) {
      close();
      throw failure.getCause() instanceof BadInputException cause ? cause : failure;
    } catch (BadInputException failure) {
      close();
      markerSearch.exceptionally(_ -> List.of()).join().forEach(LslInlet::close);
      throw failure;
    }
  }

  @Override
  public List<String> warnings() {
    return inlet == null || signal.followsRestarts(inlet.identity())
        ? List.of()
        : List.of(
            "%s has no source ID, so it is not followed through a restart; add ?host=%s if no other amplifier there takes that name"
                .formatted(uri.name(), inlet.identity().host()));
  }

  /**
   * After a lost link the gap is sized by when the next frame comes, so that must be a fresh one.
   */
  @Override
  public void start() {
    boolean skips = hasStartedBefore;
    while (skips && inlet != null) {
      skips = inlet.pullFloats(values, 0) != LslInlet.NO_SAMPLE;
    }
    hasStartedBefore = true;
  }

  @Override
  public int poll(SampleSink sink) {
    if (inlet == null || timeline == null) {
      return LINK_LOST;
    }
    if (missesMarkers) {
      missesMarkers = false;
      sink.onWarning(MARKERS_ENDED);
    }
    int frames = 0;
    for (; frames < MOST_FRAMES_PER_POLL; frames++) {
      double seconds = inlet.pullFloats(values, frames == 0 ? waitSeconds : 0);
      if (seconds == LslInlet.NO_SAMPLE) {
        break;
      }

      timeline.advance(seconds - inlet.correctionSeconds(), sink);
      for (MarkerInlet markers : markerInlets) {
        deliverMarkers(markers, timeline, seconds, frames == 0, sink);
      }
      timeline.deliver(values, sink);
    }
    return frames == 0 && inlet.isLost() ? LINK_LOST : frames;
  }

  private static void deliverMarkers(
      MarkerInlet markers,
      LslTimeline timeline,
      double sampleSeconds,
      boolean looks,
      SampleSink sink) {
    if (!looks && !markers.isWaiting()) {
      return;
    }
    boolean wasLost = markers.isLost();
    while (markers.hasMarker(0)) {
      long samplesAgo = timeline.samplesAgo(markers.seconds(), sampleSeconds);
      if (samplesAgo < 0) {
        return;
      }
      sink.onMarker(markers.take(), samplesAgo);
    }
    if (markers.isLost() && !wasLost) {
      sink.onWarning(MARKERS_ENDED);
    }
  }

  @Override
  public void close() {
    CloseHelper.closeAll(markerInlets);
    CloseHelper.close(inlet);
    markerInlets = new MarkerInlet[0];
    inlet = null;
  }
}
