package dev.trough.bridge.internal.drivers.net;

import static dev.trough.bridge.internal.drivers.net.ScriptedNetwork.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.Received;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On datagrams written out from the protocol's description. */
class NeurOneTest {
  private static final InetSocketAddress AMPLIFIER = peer("127.0.0.1", 40_000);
  private static final String URI = "neurone://127.0.0.1";

  /** 1000 Hz, with input 1 as EXG DC. */
  private static final String START = "01 00 0000 000003e8 80000018 00000000 0001 0001 01";

  private final ScriptedNetwork network = new ScriptedNetwork();
  private final Received received = network.received;

  @Test
  void decodesEachKindOfFrame() {
    send("01 00 0000 00001388 80000018 00000000 0004 0001 0021 0029 ffff 01 08 00 80");
    Amplifier amplifier = network.amplifier(URI);
    SignalInfo info = amplifier.open();
    send("05 00 01 00 0000000000000000 01312d00 01312d00 0001");
    send(
        """
        02 00 0000 00000007 0004 0002 0000000100000000 00000000000f4240
        00000a fffffb 0003e8 000000
        7fffff 800000 ffffff 000002
        """);
    send("03 00 0001 00000000 00000000000f4240 0000000100000000 34 c8 0000");
    send("04 00 0000");
    network.poll(amplifier, 4);

    assertThat(network.bound).containsExactly("127.0.0.1:50000");
    assertThat(info.rateHz()).isEqualTo(5000);
    assertThat(info.labels()).containsExactly("Ch1", "EMG33", "Ch41", "Trigger");
    assertThat(info.channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.EMG, ChannelType.EEG, ChannelType.TRIGGER);
    assertThat(received.frames)
        .containsExactly(
            new float[] {1, -0.1f, 1, 0}, new float[] {838_860.7f, -167_772.16f, -0.001f, 2});
    assertThat(info.channels().getFirst().railHigh()).isEqualTo(838_860.7f);
    assertThat(received.markerLines()).containsExactly("1 Stimulus/A", "0 Stimulus/S200");
    assertThat(received.warnings).singleElement().asString().contains("ended");
    assertThat(received.discardedBytes).isZero();
    assertThat(amplifier.warnings()).isEmpty();
    assertThat(network.sent).isEmpty();
  }

  @Test
  void ordersByIndexAndMarksOnlyWhatNeverCame() {
    Amplifier amplifier = open(URI);
    samples(0, 2, 1, 1, 5, 4, 2, 3, 8, 9, 0);
    network.poll(amplifier, 100);
    samples(7, 10);
    network.poll(amplifier, 2);

    assertThat(received.lost()).containsExactly(6, 7);
    assertEachInPlace(11);
  }

  @Test
  void onePollTakesAllThatHasQueuedUp() {
    Amplifier amplifier = open(URI);
    samples(LongStream.range(0, 500).toArray());

    assertThat(amplifier.poll(received)).isEqualTo(500);
  }

  /** Else it would seem to have come with the poll's first frame, and all after it late. */
  @Test
  void whatComesWhileAPollHandsOnWaitsForTheNext() {
    Amplifier amplifier = open(URI);
    samples(0);
    SampleSink slow =
        new SampleSink() {
          @Override
          public void onFrame(float[] values) {
            samples(Math.round(10 * values[0]) + 1L);
          }

          @Override
          public void onGap(long samples) {}

          @Override
          public void onMarker(MarkerText marker, long samplesAgo) {}

          @Override
          public void onDiscardedBytes(int count) {}

          @Override
          public void onWarning(String causeAndCure) {}
        };

    assertThat(amplifier.poll(slow)).isOne();
  }

  @ParameterizedTest
  @CsvSource({"200, 202", "900, 2"})
  void anOverflowBeforeTheStartPutsOffTheBeginningAndLeavesNoGap(int resumesAt, int frames) {
    send(START);
    Amplifier amplifier = network.amplifier(URI);
    amplifier.open();
    samples(LongStream.range(0, 200).toArray());
    samples(resumesAt, resumesAt + 1);
    amplifier.start();
    network.poll(amplifier, 100);

    assertThat(received.frames).hasSize(frames).doesNotContainNull();
  }

  @Test
  void aTriggerFallsOnItsSampleOnceWheneverItComes() {
    Amplifier amplifier = open(URI);
    String triggers =
        """
        03 00 0002 00000000
        0000000000000bb8 0000000000000003 34 07 0000
        0000000000000000 0000000000000000 21 00 0000
        """;
    samples(0, 1);
    send(triggers);
    samples(2, 3, 4);
    send(triggers);
    network.poll(amplifier, 10);

    assertThat(received.markerLines()).containsExactly("0 Stimulus/B", "3 Stimulus/S  7");
  }

  @Test
  void aLeapIsBelievedOnlyIfTheNextDatagramBearsItOut() {
    Amplifier amplifier = open(URI);
    samples(0, 4000, 1, 1L << 40, 2, 3000, 3001);
    network.poll(amplifier, 100);

    assertThat(received.lost()).hasSize(2997);
    assertEachInPlace(3002);
    assertThat(received.discardedBytes).isEqualTo(2 * 31);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNewMeasurementFollowsAGapThatTheClockSizes(boolean announced) {
    Amplifier amplifier = open(URI);
    samples(5000);
    network.poll(amplifier, 1000);
    if (announced) {
      send(START);
    }
    samples(0, 1, 2, 3);
    network.poll(amplifier, 5);

    assertThat(received.lost().size()).isBetween(995, 1005);
    assertThat(received.delivered()).hasSize(announced ? 5 : 3);
    assertThat(received.frames.getLast()).containsExactly(0.3f);
  }

  @Test
  void otherSettingsEndTheLinkAndShowWhenItIsOpenedAgain() {
    Amplifier amplifier = open(URI);
    String faster = START.replace("03e8", "07d0");
    send(faster);
    assertThat(network.poll(amplifier, 1)).isEqualTo(Amplifier.LINK_LOST);
    samples(0);
    send(faster);

    assertThat(amplifier.open().rateHz()).isEqualTo(2000);
  }

  @Test
  void asksTheSenderForItsStartFrameAndKeepsWhatCameMeanwhile() {
    samples(0, 1);
    network.incoming.add(new ScriptedNetwork.Datagram(peer("127.0.0.1", 5050), hex(START)));
    Amplifier amplifier = network.amplifier(URI);
    amplifier.open();
    samples(2);
    network.poll(amplifier, 2);

    assertThat(network.sent).hasSize(1);
    assertThat(network.sent.getFirst().peer()).isEqualTo(peer("127.0.0.1", 5050));
    assertThat(network.sent.getFirst().bytes()).isEqualTo(hex("80 00 00 00"));
    assertEachInPlace(3);
  }

  @Test
  void withoutAStartFrameTheStampsTellTheRate() {
    samples(0, 1, 2);
    Amplifier amplifier = network.amplifier(URI + "?delay=3.5");

    assertThat(amplifier.open().rateHz()).isEqualTo(1000);
    assertThat(String.join("\n", amplifier.warnings())).contains("no start frame", "?scale=");
    assertThat(network.sent).hasSizeGreaterThan(2);
    assertThat(amplifier.filterDelay()).isEqualTo(Duration.ofNanos(3_500_000));
    samples(0, 1, 2);
    assertThatThrownBy(network.amplifier(URI + "?rate=5000")::open).hasMessageContaining("1000 Hz");
  }

  @Test
  void keepsToItsFirstSenderAlsoAfterALostLink() {
    Amplifier amplifier = open(URI);
    InetSocketAddress rival = peer("127.0.0.1", 40_001);
    samples(0);
    samples(rival, 1, 2);
    samples(1);
    network.poll(amplifier, 4);
    assertEachInPlace(2);
    assertThat(received.warnings).isNotEmpty().allMatch(line -> line.contains("another sender"));

    samples(rival, 3);
    samples(peer("127.0.0.2", 40_000), 3);
    assertThatThrownBy(amplifier::open).hasMessageContaining("no samples of this NeurOne");
    samples(peer("127.0.0.1", 40_002), 0);
    assertThat(amplifier.open().labels()).containsExactly("Ch1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "02",
        "63 00 00 00",
        "01 00 0000 000003e8 80000018 00000000 ffff 0001",
        "02 00 0000 00000000 ffff ffff 0000000000000001 0000000000000000 000001",
        "02 00 0000 00000000 0001 0001 ffffffffffffffff 0000000000000000 000001",
        "02 00 0000 00000000 0002 0001 0000000000000001 0000000000000000 000009 000009",
        "03 00 ffff 00000000"
      })
  void nonsenseIsCountedAndChangesNothing(String datagram) {
    Amplifier amplifier = open(URI);
    samples(0);
    send(datagram);
    samples(1);
    network.poll(amplifier, 3);

    assertEachInPlace(2);
    assertThat(received.discardedBytes).isEqualTo(hex(datagram).length);
  }

  @ParameterizedTest
  @CsvSource({
    "neurone://:50000, not a host",
    "neurone://127.0.0.1?from=amplifier, IP address",
    "neurone://127.0.0.1?from=127.0.0.2, no samples of this NeurOne",
    "neurone://127.0.0.1?rate=500, samples at 1000 Hz"
  })
  void refusesWithACure(String uri, String cure) {
    assertThatThrownBy(() -> open(uri))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private Amplifier open(String uri) {
    send(START);
    Amplifier amplifier = network.amplifier(uri);
    amplifier.open();
    amplifier.start();
    return amplifier;
  }

  private void assertEachInPlace(int length) {
    double[] values = network.channel(0);
    assertThat(values).hasSize(length);
    for (int index = 0; index < length; index++) {
      assertThat(Double.isNaN(values[index]) ? index : Math.round(10 * values[index]))
          .isEqualTo(index);
    }
  }

  private void samples(long... indices) {
    samples(AMPLIFIER, indices);
  }

  /** Each holds its own index, or from another sender a value that no sample has. */
  private void samples(InetSocketAddress sender, long... indices) {
    for (long index : indices) {
      long value = sender.equals(AMPLIFIER) ? index & 0xFFFF : 999_999;
      String frame =
          "02 00 0000 00000000 0001 0001 %016x %016x %06x".formatted(index, 1000 * index, value);
      network.incoming.add(new ScriptedNetwork.Datagram(sender, hex(frame)));
    }
  }

  private void send(String datagram) {
    network.incoming.add(new ScriptedNetwork.Datagram(AMPLIFIER, hex(datagram)));
  }

  private static InetSocketAddress peer(String address, int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(address), port);
  }
}
