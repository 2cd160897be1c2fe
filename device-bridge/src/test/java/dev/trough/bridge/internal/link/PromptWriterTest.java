package dev.trough.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A real port's queue, which a pseudo-terminal lacks, in virtual time. */
class PromptWriterTest {
  private static final long MILLI = 1_000_000;

  private final Adapter adapter = new Adapter();
  private final PromptWriter writer = new PromptWriter(adapter, adapter, 9600);

  @Test
  void aWriteSucceedsOnlyOnceItsBytesHaveLeftHoweverLongTheyTakeOnTheLine() {
    adapter.leavesAtNanos = 52 * MILLI;
    assertThat(writer.write(ByteBuffer.allocate(48))).isTrue();
    assertThat(adapter.sent).isEqualTo(48);
    assertThat(adapter.nowNanos).isBetween(52 * MILLI, 53 * MILLI);
  }

  @Test
  void whatHasNotLeftInTenMillisecondsIsTakenBack() {
    assertThat(writer.write(ByteBuffer.allocate(1))).isFalse();
    assertThat(adapter.nowNanos).isLessThan(10 * MILLI);
    assertThat(adapter.waiting + adapter.sent).isZero();
  }

  @Test
  void aPartThatWasTakenIsTakenBack() {
    adapter.room = 3;
    assertThat(writer.write(ByteBuffer.allocate(4))).isFalse();
    assertThat(adapter.waiting + adapter.sent).isZero();
  }

  @Test
  void aPortThatCannotTakeBackIsNotReadyUntilItHasDrained() {
    adapter.takesBack = false;
    assertThat(writer.write(ByteBuffer.allocate(1))).isFalse();
    assertThat(writer.isReady()).isFalse();
    adapter.leavesAtNanos = 0;
    assertThat(writer.isReady()).isTrue();
  }

  @Test
  void anAbortedWriteFailsThoughItsQueueIsEmptyAndTheNextIsUnharmed() {
    adapter.duringPause = writer::abort;
    assertThat(writer.write(ByteBuffer.allocate(1))).isFalse();
    assertThat(adapter.nowNanos).isLessThan(MILLI);
    adapter.leavesAtNanos = 0;
    assertThat(writer.write(ByteBuffer.allocate(1))).isTrue();
    assertThat(adapter.sent).isOne();
  }

  @Test
  void aPauseOfTheProcessAfterTheBytesHaveLeftIsNoFailure() {
    adapter.leavesAtNanos = MILLI;
    adapter.duringPause = () -> adapter.nowNanos += 500 * MILLI;
    assertThat(writer.write(ByteBuffer.allocate(1))).isTrue();
  }

  private static final class Adapter implements SendQueue, Host {
    long nowNanos;
    long leavesAtNanos = Long.MAX_VALUE;
    int room = MOST_BYTES;
    int waiting;
    int sent;
    boolean takesBack = true;
    Runnable duringPause = () -> {};

    @Override
    public boolean isBackedUp() {
      return false;
    }

    @Override
    public int offer(byte[] bytes, int count) {
      waiting += Math.min(room, count);
      return Math.min(room, count);
    }

    @Override
    public int waitingBytes() {
      if (nowNanos >= leavesAtNanos) {
        sent += waiting;
        waiting = 0;
      }
      return waiting;
    }

    @Override
    public void takeBack() {
      waiting = takesBack ? 0 : waiting;
    }

    @Override
    public void discardInput() {}

    @Override
    public void close() {}

    @Override
    public long nanos() {
      return nowNanos;
    }

    @Override
    public void pause(Duration duration) {
      nowNanos += duration.toNanos();
      duringPause.run();
    }

    @Override
    public Duration pollWait() {
      return Duration.ZERO;
    }

    @Override
    public Link serial(DeviceUri uri, int baud) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Link tcp(String host, int port) {
      throw new UnsupportedOperationException();
    }
  }
}
