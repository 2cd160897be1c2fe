package dev.trough.workstation.monitor.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.stage.Signal;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.monitor.feed.Quality.State;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeedTest {
  private static final int RATE_HZ = 1000;
  private static final int DELAY_SAMPLES = 800;
  private static final int CHANNELS = 6;
  private static final float RAIL = 187_500;

  /** Five bins of four samples. */
  private static final int STEP = 5;

  private static final int COLUMN_SAMPLES = 20;

  private final SignalInfo info =
      new SignalInfo(
          IntStream.range(0, CHANNELS)
              .mapToObj(i -> Channel.eeg("E" + i).withRails(-RAIL, RAIL))
              .toList(),
          RATE_HZ);
  private final Feed feed = new Feed(info, info, info, DELAY_SAMPLES, Band.DELTA);
  private final float[] frame = new float[Feed.SIGNALS.size() * CHANNELS];
  private long sample;

  private void set(Signal signal, int channel, double value) {
    frame[Feed.SIGNALS.indexOf(signal) * CHANNELS + channel] = (float) value;
  }

  private void push() {
    int input = Feed.SIGNALS.indexOf(Signal.INPUT) * CHANNELS;
    feed.quality().onFrame(sample, Arrays.copyOfRange(frame, input, frame.length));
    feed.onFrame(sample++, frame);
  }

  private Slice slice(int channel, int columns, long from) {
    return feed.slice(new View(channel, STEP, columns, true, Long.MAX_VALUE, from, from));
  }

  private static float maximum(Slice slice, long column, Signal signal) {
    int signals = Feed.SIGNALS.indexOf(Signal.INPUT);
    long index = (column - slice.header().channelFirst()) * signals + Feed.SIGNALS.indexOf(signal);
    return slice.values().get((int) (2 * index + 1));
  }

  @Test
  void aOneSamplePeakSurvivesAndTheDelayedMssLinesUpWithIt() {
    while (sample < 3000) {
      set(Signal.CONDITIONED, 2, sample == 1010 ? 500 : 0);
      set(Signal.MSS, 2, sample == 1010 + DELAY_SAMPLES ? 7 : 0);
      push();
    }

    Slice slice = slice(2, 1000, 0);

    assertThat(maximum(slice, 50, Signal.CONDITIONED)).isCloseTo(500, within(1f));
    assertThat(List.of(49, 50, 51))
        .map(at -> maximum(slice, at, Signal.MSS))
        .containsExactly(0f, 7f, 0f);
    assertThat(slice.header().end()).isEqualTo(3000 / COLUMN_SAMPLES);
    assertThat(slice.header().settled()).isEqualTo((3000 - DELAY_SAMPLES) / COLUMN_SAMPLES);
    assertThat(maximum(slice, slice.header().settled(), Signal.MSS)).isNaN();
  }

  @Test
  void lostAndDroppedSamplesShowAsHoles() {
    while (sample < 3000) {
      set(Signal.INPUT, 0, sample == 500 ? Double.NaN : 1);
      sample = sample == 1000 ? 1100 : sample;
      push();
    }

    Slice slice = slice(0, 1000, 0);

    assertThat(
            IntStream.range(0, 150)
                .filter(at -> Float.isNaN(maximum(slice, at, Signal.CONDITIONED))))
        .containsExactly(25, 50, 51, 52, 53, 54);
  }

  @Test
  void aChannelThatIsNotMeasuredLeavesTheMap() {
    set(Signal.INPUT, CHANNELS - 1, Double.NaN);
    while (sample < RATE_HZ) {
      push();
    }

    FloatBuffer values = slice(0, 1000, 0).values();
    assertThat(values.get(values.limit() - 1)).isNaN();
    assertThat(values.get(values.limit() - 2)).isFinite();
  }

  @Test
  void onlyNewColumnsAreSentAndOverwrittenOnesAreBlank() {
    while (sample < 40 * RATE_HZ) {
      push();
    }

    assertThat(slice(0, 1000, 1998).values().limit()).isEqualTo(2 * 2 * 5 + CHANNELS);
    assertThat(maximum(slice(0, 2000, 0), 10, Signal.CONDITIONED)).isNaN();
    assertThat(maximum(slice(0, 2000, 0), 500, Signal.CONDITIONED)).isZero();
  }

  @Test
  void eachFaultOfAnElectrodeIsNamed() {
    List<DoubleUnaryOperator> electrodes =
        List.of(
            seconds -> 60_000 + 20 * wave(10, seconds),
            _ -> 1234,
            seconds -> Math.min(RAIL, RAIL + 50 * wave(3, seconds)),
            seconds -> 300 * wave(23, seconds),
            seconds -> 20 * wave(10, seconds) + 400 * wave(60, seconds),
            _ -> Double.NaN);
    while (sample < RATE_HZ) {
      for (int channel = 0; channel < CHANNELS; channel++) {
        set(
            Signal.INPUT,
            channel,
            electrodes.get(channel).applyAsDouble((double) sample / RATE_HZ));
      }
      push();
    }

    assertThat(feed.quality().latest())
        .map(Quality::state)
        .containsExactly(
            State.GOOD, State.FLAT, State.RAILED, State.NOISY, State.MAINS, State.MISSING);
    assertThat(feed.quality().latest().get(4).mainsMicrovolts()).isCloseTo(400, within(0.1f));
    assertThat(feed.quality().latest().get(4).rmsMicrovolts()).isCloseTo(14.14f, within(0.1f));
  }

  @Test
  void inAScannerFaultsComeFromTheRawSignalAndNoiseFromTheCleanedOne() {
    List<Channel> channels = new ArrayList<>(info.channels().subList(0, 3));
    channels.add(Channel.of("Status", ChannelType.TRIGGER, ""));
    SignalInfo cleaned = new SignalInfo(channels, RATE_HZ / 2);
    ElectrodeQuality quality = new ElectrodeQuality(new SignalInfo(channels, RATE_HZ), cleaned);
    for (int at = 0; at < RATE_HZ; at++) {
      float artefact = (float) (5000 * wave(17, (double) at / RATE_HZ));
      quality.onFrame(at, new float[] {artefact, at == 9 ? RAIL : artefact, artefact, 0});
      if (at % 2 == 0) {
        quality.onInput(new float[] {artefact / 200, artefact / 200, artefact / 10, 0}, 0);
      }
    }
    assertThat(quality.latest())
        .map(Quality::state)
        .containsExactly(State.GOOD, State.RAILED, State.NOISY, State.AUXILIARY);
  }

  private static double wave(double hertz, double seconds) {
    return Math.sin(2 * Math.PI * hertz * seconds);
  }

  @Test
  void windowsAndMarkersBelongToTheirChannel() {
    while (sample < 30 * RATE_HZ) {
      double seconds = (sample - DELAY_SAMPLES + 0.5) / RATE_HZ;
      set(Signal.DELTA, 1, wave(2, seconds));
      set(Signal.GAMMA_POWER, 1, seconds > 25 && seconds < 25.5 ? 9 : 1);
      push();
    }
    feed.onMarker(new Marker(26_000, 1, "Spike", "on E1", 1));
    feed.onMarker(new Marker(27_000, 1, "Trigger", "trough:E1", 1));

    assertThat(slice(1, 500, 0).header().windows()).containsExactly(new Slice.Window(25.25, 25.5));
    assertThat(slice(1, 500, 0).header().markers()).hasSize(2);
    assertThat(slice(0, 500, 0).header().windows()).isEmpty();
    assertThat(slice(0, 500, 0).header().markers())
        .map(Slice.Event::type)
        .containsExactly("Trigger");
  }
}
