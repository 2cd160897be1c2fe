package dev.trough.bridge.internal.drivers.packet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.Received;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Framing and loss counting, on a clock that is stepped by hand. Packet n carries n. */
class PacketFramerTest {
  private static final PacketFormat FORMAT = new PacketFormat(8, 6, 6, 0xC6, 250);
  private static final long PERIOD_NANOS = 4_000_000;

  private final Received received = new Received();
  private PacketFramer framer = framer(FORMAT);
  private long nowNanos = Long.MAX_VALUE - 100 * PERIOD_NANOS;
  private int next;

  @Test
  void aPacketInLockIsHandedOnWithItsLastByte() {
    send(5);
    byte[] packet = packet(5);

    assertThat(feed(Arrays.copyOf(packet, 32))).isZero();
    assertThat(feed(new byte[] {packet[32]})).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 100, 155, 156, 254, 255, 256, 257, 258, 511, 512, 5000})
  void countsALossOfAnyLength(int lost) {
    send(100);
    lose(lost);
    send(100);

    assertTimeline(200 + lost);
    assertThat(received.lost()).hasSize(lost).startsWith(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 30, 300})
  void countsTwoLapsThatFollowEachOther(int between) {
    send(100);
    lose(256);
    send(between);
    lose(258);
    send(100);

    assertTimeline(714 + between);
    assertThat(received.lost()).hasSize(514);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 11})
  void countsPeriodicLoss(int every) {
    while (next < 1000) {
      send(every - 1);
      lose(1);
    }
    send(2);

    assertTimeline(next);
    assertThat(received.lost())
        .hasSize((next - 2) / every)
        .allMatch(sample -> sample % every == every - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {125, 256, 600, 5000})
  void aStallThatCatchesUpLosesNothing(int held) {
    send(100);
    nowNanos += held * PERIOD_NANOS;
    rush(held);
    send(100);

    assertTimeline(200 + held);
    assertThat(received.lost()).isEmpty();
  }

  @Test
  void whenTheHostsBufferOverflowsTheLossFollowsTheBacklog() {
    send(100);
    nowNanos += 1200 * PERIOD_NANOS;
    rush(600);
    next += 600;
    send(100);

    assertTimeline(1400);
    assertThat(received.lost()).hasSize(600).startsWith(700);
  }

  @Test
  void aLapIsFoundAmongHalfSecondClumps() {
    for (int clump = 0; clump < 12; clump++) {
      lose(clump == 4 ? 256 : 0);
      nowNanos += 125 * PERIOD_NANOS;
      rush(125);
    }

    assertTimeline(12 * 125 + 256);
  }

  @Test
  void heldPacketsAreReleasedWhenNothingFollows() {
    send(100);
    lose(256);
    send(3);
    nowNanos += 1_000_000_000;
    feed(new byte[0]);

    assertTimeline(359);
  }

  @ParameterizedTest
  @ValueSource(doubles = {12e-6, 1200e-6, -1200e-6, 0.1})
  void aClockThatIsOffForAnHourMakesNoGaps(double error) {
    long[] counts = new long[2];
    framer =
        new PacketFramer(
            FORMAT,
            (bytes, at, lostBefore, sink) -> {
              counts[0]++;
              counts[1] += lostBefore;
              return 1;
            });
    byte[] packet = packet(0);
    for (int sent = 0; sent < 900_000; sent++) {
      packet[1] = (byte) sent;
      nowNanos += Math.round(PERIOD_NANOS * (1 + error));
      feed(packet);
    }

    assertThat(counts).containsExactly(900_000, 0);
  }

  @Test
  void strayBytesAnywhereCostAtMostThePacketThatTheyHit() {
    for (int count = 1; count <= 3; count++) {
      for (int position = 0; position < 33; position++) {
        for (int stray : new int[] {0x00, 0xA0, 0x55}) {
          send(3);
          byte[] packet = packet(next++);
          byte[] damaged = new byte[33 + count];
          Arrays.fill(damaged, (byte) stray);
          System.arraycopy(packet, 0, damaged, 0, position);
          System.arraycopy(packet, position, damaged, position + count, 33 - position);
          nowNanos += PERIOD_NANOS;
          feed(damaged);
        }
      }
    }
    send(3);

    assertTimeline(next);
    assertThat(received.lost()).allMatch(sample -> sample % 4 == 3);
  }

  @Test
  void aPacketThatIsCutShortIsDropped() {
    for (int length = 1; length < 33; length++) {
      send(3);
      nowNanos += PERIOD_NANOS;
      feed(Arrays.copyOf(packet(next++), length));
    }
    send(3);

    assertTimeline(next);
    assertThat(received.lost()).hasSize(32);
  }

  @Test
  void aDamagedCounterCostsOnePacketAndNoTime() {
    for (int flips = 0; flips < 8 * 256; flips++) {
      send(4);
      byte[] packet = packet(next++);
      packet[1] ^= (byte) (1 << flips / 256);
      nowNanos += PERIOD_NANOS;
      feed(packet);
    }
    send(2);

    assertTimeline(next);
    assertThat(received.lost()).hasSize(8 * 256);
  }

  @Test
  void joiningAtAnyByteFindsTheFrameAndTextBetweenPacketsLosesNothing() {
    for (int skipped = 1; skipped < 33; skipped++) {
      received.frames.clear();
      framer = framer(FORMAT);
      feed(Arrays.copyOfRange(packet(255), skipped, 33));
      next = 0;
      send(5);
      feed("Success: default$$$,".getBytes(StandardCharsets.US_ASCII));
      send(5);

      assertTimeline(10);
      assertThat(received.lost()).isEmpty();
    }
    assertThat(received.discardedBytes).isEqualTo(32 * 20);
  }

  @Test
  void aLongSteadyDelayWithSomeLossCostsOnlyWhatWasLost() {
    send(500);
    nowNanos += 350 * PERIOD_NANOS;
    for (int round = 0; round < 30; round++) {
      send(99);
      lose(1);
    }

    assertThat(received.frames).hasSizeGreaterThan(3_200);
    assertTimeline(received.frames.size());
    assertThat(received.lost()).allMatch(sample -> sample % 100 == 99);
  }

  @Test
  void twoDamagedCountersInARowAddNoLap() {
    send(234);
    for (int flip : new int[] {16, 32}) {
      byte[] damaged = packet(next++);
      damaged[1] ^= (byte) flip;
      nowNanos += PERIOD_NANOS;
      feed(damaged);
    }
    send(100);

    assertTimeline(336);
    assertThat(received.lost()).containsExactly(234, 235);
  }

  @Test
  void aCounterThatLeaptALittleAddsNoLapWhenTheTruePacketsFollow() {
    send(234);
    byte[] leapt = packet(next++);
    leapt[1] ^= 4;
    feed(leapt);
    feed(Arrays.copyOf(packet(next++), 30));
    nowNanos += 2 * PERIOD_NANOS;
    send(100);

    assertThat(received.frames).hasSize(336);
    assertThat(received.frames.getLast()).isEqualTo(values(335));
  }

  @Test
  void aCounterThatRestartsIsNoLossButIsReported() {
    send(100);
    next = 0;
    send(10);

    assertThat(received.frames).hasSize(110).doesNotContainNull();
    assertThat(received.warnings).containsExactly(LossCounter.RESTARTED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6, 7, 16})
  void findsThePacketsLengthWhereFirmwareDiffers(int auxBytes) {
    framer = framer(new PacketFormat(8, 0, 16, 0xC0, 250));
    for (; next < 20; next++) {
      byte[] packet = Arrays.copyOf(Arrays.copyOf(packet(next), 26), 27 + auxBytes);
      packet[packet.length - 1] = (byte) 0xC0;
      feed(packet);
    }

    assertTimeline(20);
  }

  @Property(seed = "1", tries = 200)
  void afterAnyBytesTheFrameIsFoundAgain(
      @ForAll long seed, @ForAll @IntRange(max = 20_000) int length) {
    Random random = new Random(seed);
    byte[] likely = {(byte) 0xA0, (byte) 0xC0, 0, 1, 2};
    byte[] noise = new byte[length];
    random.nextBytes(noise);
    for (int index = 0; seed % 2 == 0 && index < length; index++) {
      noise[index] = likely[random.nextInt(likely.length)];
    }
    received.frames.clear();
    next = 1;
    send(3);
    feed(noise);
    send(300);

    assertThat(received.frames.getLast()).containsExactly(values(next - 1));
    assertThat(received.delivered().size()).isLessThanOrEqualTo(303 + length / 33 + 1);
  }

  private void assertTimeline(int samples) {
    assertThat(received.frames).hasSize(samples);
    for (int sample = 0; sample < samples; sample++) {
      if (received.frames.get(sample) != null) {
        assertThat(received.frames.get(sample)).as("sample %d", sample).isEqualTo(values(sample));
      }
    }
  }

  private void send(int packets) {
    for (int sent = 0; sent < packets; sent++) {
      nowNanos += PERIOD_NANOS;
      feed(packet(next++));
    }
  }

  /** A backlog, in reads of the size that a terminal gives. */
  private void rush(int packets) {
    for (int sent = 0; sent < packets; sent++) {
      nowNanos += sent % 124 == 0 ? 1000 : 0;
      feed(packet(next++));
    }
  }

  private void lose(int packets) {
    next += packets;
    nowNanos += packets * PERIOD_NANOS;
  }

  private int feed(byte[] bytes) {
    return framer.accept(bytes, bytes.length, nowNanos, received);
  }

  /** The packet's number, and then header and footer bytes posing as data. */
  private static float[] values(int number) {
    int[] counts = {number, 0xA0A0A0, 0xC0A000, 0xA001C0, 0x24C0A0, 0xC0C0C0, -number, 0x242424};
    float[] values = new float[counts.length];
    for (int channel = 0; channel < counts.length; channel++) {
      values[channel] = counts[channel] << 8 >> 8;
    }
    return values;
  }

  private static byte[] packet(int number) {
    ByteBuffer packet = ByteBuffer.allocate(33).put((byte) 0xA0).put((byte) number);
    for (float value : values(number)) {
      packet.put((byte) ((int) value >> 16)).putShort((short) (int) value);
    }
    return packet.put(32, (byte) 0xC0).array();
  }

  private static PacketFramer framer(PacketFormat format) {
    return new PacketFramer(format, decoder());
  }

  private static PacketDecoder decoder() {
    return (bytes, at, lostBefore, sink) -> {
      if (lostBefore > 0) {
        sink.onGap(lostBefore);
      }
      float[] frame = new float[8];
      for (int channel = 0; channel < frame.length; channel++) {
        frame[channel] = PacketFormat.count(bytes, at, channel);
      }
      sink.onFrame(frame);
      return 1;
    };
  }
}
