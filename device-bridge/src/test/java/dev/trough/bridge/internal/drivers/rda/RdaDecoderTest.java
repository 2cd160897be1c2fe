package dev.trough.bridge.internal.drivers.rda;

import static dev.trough.bridge.internal.drivers.rda.Messages.block;
import static dev.trough.bridge.internal.drivers.rda.Messages.marker;
import static dev.trough.bridge.internal.drivers.rda.Messages.message;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.Received;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RdaDecoderTest {
  private static final int CAPACITY_BYTES = 4096;

  private final Received received = new Received();
  private final RdaFramer framer = new RdaFramer(CAPACITY_BYTES);
  private final RdaSetup setup =
      setup(Arrays.copyOfRange(Messages.START, 24, Messages.START.length));
  private final RdaDecoder decoder = new RdaDecoder(setup);
  private long nowNanos;

  @Test
  void readsTheVendorsVectorAByteAtATime() {
    for (byte value : Messages.DATA) {
      assertThat(received.frames).isEmpty();
      feed(new byte[] {value});
    }

    assertThat(received.frames).containsExactly(new float[] {0.5f, -1}, new float[] {1.5f, -2});
    assertThat(received.markerLines()).containsExactly("1 Response/R128");
  }

  @Test
  void markersOnTheFirstAndLastSampleOfBlocksOfVaryingSize() {
    List<String> expected = new ArrayList<>();
    for (int points = 2; points < 20; points++) {
      expected.add(received.frames.size() + " A/first");
      expected.add(received.frames.size() + points - 1 + " A/last");
      feed(block(points, points, marker(points - 1, -1, "A\0last\0"), marker(0, -1, "A\0first\0")));
    }

    assertThat(received.markerLines()).isEqualTo(expected);
  }

  @Test
  void takesTheMarkersOfOtherServers() {
    feed(
        block(
            1,
            4,
            marker(-3, 1, "Stimulus:12\0"),
            marker(99, 7, "Comment\0größer\0\0\0"),
            marker(1, -1, "")));
    feed(block(2, 0, marker(0, -1, "SyncStatus\0Sync Off\0")));

    assertThat(received.markerLines())
        .containsExactly("0 Stimulus/12", "1 ", "3 Comment/größer", "4 SyncStatus/Sync Off");
    assertThat(received.markers).extracting(Marker::channel).containsExactly(1, -1, -1, -1);
    assertThat(received.warnings).containsExactly(RdaMarkers.SYNC_OFF);
  }

  @Test
  void missingBlocksAreAGapAlsoAcrossTheNumbersWrap() {
    feed(block(-2, 10), block(-1, 10), block(2, 10));

    assertThat(received.lost()).hasSize(20).startsWith(20);
  }

  @Test
  void anIncredibleBlockNumberIsTimedByTheClock() {
    feed(block(1, 10));
    nowNanos += 10_000_000;
    feed(block(2_000_000_000, 10));

    assertThat(received.lost()).hasSize(40);
  }

  @Test
  void aRestartWithTheSameSettingsIsAGapAndWithOthersEndsTheLink() {
    feed(block(500, 10), message(5, Messages.ints(0)), message(3), message(10_000));
    nowNanos += 1_000_000_000;
    feed(Messages.START, block(0, 10));
    byte[] otherNames = Messages.START.clone();
    otherNames[otherNames.length - 2]++;

    assertThat(received.lost()).hasSize(4990);
    assertThat(feed(otherNames)).isEqualTo(Amplifier.LINK_LOST);
    assertThat(received.warnings).containsExactly(RdaDecoder.STOPPED, RdaDecoder.CHANGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {CAPACITY_BYTES + 1, Integer.MAX_VALUE, -1})
  void aMessageBeyondTheLimitIsRefusedAtItsHeader(int size) {
    feed(block(1, 1), Messages.hex(Messages.GUID), Messages.ints(size, 4, 2, 1), block(3, 1));

    assertThat(received.warnings).containsExactly(RdaDecoder.TOO_LARGE);
    assertThat(received.lost()).containsExactly(1);
  }

  @Test
  void aMessageThatContradictsItselfIsDropped() {
    byte[] tooManyPoints = message(4, Messages.ints(2, Integer.MAX_VALUE, 0, 0, 0));
    byte[] endlessMarker = message(4, Messages.ints(3, 1, 1, 0, 0, 0, 0, 0, 0));

    feed(block(1, 1), tooManyPoints, endlessMarker, message(4), block(4, 1));

    assertThat(received.lost()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 3000})
  void aDamagedSizeCostsOnlyItsOwnBlock(int excessBytes) {
    byte[] damaged = block(2, 1);
    ByteBuffer.wrap(damaged)
        .order(RdaMessage.ORDER)
        .putInt(RdaMessage.SIZE_OFFSET, damaged.length + excessBytes);

    feed(block(1, 1), damaged, block(3, 1), block(4, 1), block(5, 1), block(6, 1));

    assertThat(received.frames).hasSize(6);
    assertThat(received.lost()).containsExactly(1);
  }

  @Property(seed = "1", tries = 300)
  void afterAnyDamageBlocksComeAgain(@ForAll long seed) {
    Random random = new Random(seed);
    received.frames.clear();
    for (int number = 0; number < 20; number++) {
      byte[] bytes = block(number, 1 + random.nextInt(5), marker(0, -1, "A\0b\0"));
      for (int hits = random.nextInt(4); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      byte[] noise = new byte[random.nextInt(40)];
      random.nextBytes(noise);
      if (feed(bytes, noise) == Amplifier.LINK_LOST) {
        framer.clear();
      }
    }
    for (int number = 20; number < 40; number++) {
      feed(block(number, 100));
    }

    assertThat(received.frames.getLast()).containsExactly(19.5f, 19.5f);
  }

  @Property(seed = "1", tries = 300)
  void anyStartMessageIsReadOrRefused(
      @ForAll @IntRange(min = -1, max = 3) int channels, @ForAll @Size(max = 60) byte[] rest) {
    byte[] body = Messages.join(Messages.ints(channels), Messages.hex("0000000000006940"), rest);
    assertThat(RdaSetup.units(ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN)))
        .hasSizeLessThan(8);
    try {
      assertThat(setup(body).info(false, List.of()).channelCount()).isEqualTo(channels);
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining("the start message has");
    }
  }

  private static RdaSetup setup(byte[] body) {
    return new RdaSetup(ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN));
  }

  private int feed(byte[]... parts) {
    ByteBuffer bytes = ByteBuffer.wrap(Messages.join(parts));
    int result = 0;
    while (bytes.hasRemaining() && result >= 0) {
      ByteBuffer space = framer.space();
      assertThat(space.hasRemaining()).as("the buffer has room").isTrue();
      while (space.hasRemaining() && bytes.hasRemaining()) {
        space.put(bytes.get());
      }
      result = decoder.decode(framer, nowNanos, received);
    }
    return result;
  }
}
