package dev.trough.bridge.internal.drivers.neurone;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.Outages;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/**
 * The datagrams of a measurement to frames, gaps and markers. It decides how long a missing
 * datagram is waited for, and whether an index far from the expected one is loss, an old copy, a
 * new measurement or nonsense.
 */
final class NeurOneDecoder {
  static final String ENDED = "NeurOne ended its measurement; start another to go on";
  static final String CHANGED =
      "NeurOne began a measurement with other settings; restore its protocol to go on";
  static final String OTHER_CHANNELS =
      "NeurOne sends another number of channels than at first; restore its protocol to go on";

  /** A datagram may be overtaken by this much signal, or by so many others if that is more. */
  private static final long HOLD_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private static final int HOLD_DATAGRAMS = 3;
  private static final int SPARE_SAMPLES = 2048;

  /** Old indices that rise, with nothing new for so long, belong to a new measurement. */
  private static final long RESTART_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private static final int RESTART_DATAGRAMS = 3;

  private final NeurOneSetup setup;
  private final NeurOneTriggers triggers = new NeurOneTriggers();
  private final SampleOrder order;
  private final long leastHoldSamples;

  /** A datagram that leapt further than the clock explains, until another bears it out. */
  private final ByteBuffer doubted = ByteBuffer.allocateDirect(DatagramLink.MAX_BYTES).limit(0);

  private boolean begun;
  private boolean mayRestart;
  private long newestNanos;
  private long lastOldIndex;
  private int risingOld;

  NeurOneDecoder(NeurOneSetup setup) {
    this.setup = setup;
    leastHoldSamples = Outages.byClock(HOLD_NANOS, setup.rateHz(), 0);
    order = new SampleOrder(setup, (int) leastHoldSamples + SPARE_SAMPLES, triggers);
  }

  /** Returns the frames handed on, or {@link Amplifier#LINK_LOST} if the setup has changed. */
  int decode(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    int type = NeurOneFrames.type(datagram);
    if (NeurOneFrames.isSamples(datagram)) {
      onSamples(datagram, nowNanos, sink);
    } else if (NeurOneFrames.isStart(datagram)) {
      if (!setup.agreesWith(datagram)) {
        order.release(order.end(), sink);
        sink.onWarning(CHANGED);
        return Amplifier.LINK_LOST;
      }
      mayRestart = true;
    } else if (type == NeurOneFrames.END) {
      mayRestart = true;
      sink.onWarning(ENDED);
    } else if (type == NeurOneFrames.TRIGGERS && triggers.onFrame(datagram, sink)) {
      if (begun && !mayRestart && risingOld == 0) {
        triggers.deliver(order.next(), sink);
      }
    } else if (type != NeurOneFrames.HARDWARE_STATE) {
      sink.onDiscardedBytes(datagram.limit());
    }
    return order.takeDelivered();
  }

  /** When nothing more has come: what waits behind a hole must not wait for ever. */
  int giveUpWaiting(long nowNanos, SampleSink sink) {
    if (begun && nowNanos - newestNanos >= HOLD_NANOS) {
      order.release(order.end(), sink);
    }
    return order.takeDelivered();
  }

  private void onSamples(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    if (NeurOneFrames.channels(datagram) != setup.channelCount()) {
      sink.onDiscardedBytes(datagram.limit());
      sink.onWarning(OTHER_CHANNELS);
      return;
    }
    long index = NeurOneFrames.firstIndex(datagram);
    if (!begun) {
      begun = true;
      order.beginAt(index);
      accept(datagram, nowNanos, sink);
    } else if (index + NeurOneFrames.sampleCount(datagram) <= order.next()) {
      onOld(datagram, nowNanos, sink);
    } else if (isExplained(datagram, nowNanos)) {
      accept(datagram, nowNanos, sink);
      settleDoubt(nowNanos, sink);
    } else {
      onLeap(datagram, nowNanos, sink);
    }
  }

  private void onOld(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    long index = NeurOneFrames.firstIndex(datagram);
    boolean isFarBehind = index < order.next() - 2 * holdSamples(datagram);
    risingOld = index > lastOldIndex ? risingOld + 1 : Math.max(risingOld, 1);
    lastOldIndex = index;
    if ((mayRestart && isFarBehind)
        || (risingOld >= RESTART_DATAGRAMS && nowNanos - newestNanos >= RESTART_NANOS)) {
      restart(datagram, nowNanos, sink);
    }
  }

  private void onLeap(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    long index = NeurOneFrames.firstIndex(datagram);
    long step = doubted.limit() == 0 ? 0 : index - NeurOneFrames.firstIndex(doubted);
    if (step == 0 || step < -holdSamples(datagram) || !isCredible(step, 0)) {
      dropDoubted(sink);
      doubted.limit(datagram.limit()).put(0, datagram, 0, datagram.limit());
      return;
    }
    if (isCredible(index - order.end(), nowNanos - newestNanos)) {
      accept(doubted, nowNanos, sink);
    } else {
      restart(doubted, nowNanos, sink);
    }
    doubted.limit(0);
    accept(datagram, nowNanos, sink);
  }

  private void settleDoubt(long nowNanos, SampleSink sink) {
    if (doubted.limit() > 0 && isExplained(doubted, nowNanos)) {
      accept(doubted, nowNanos, sink);
      doubted.limit(0);
    }
    dropDoubted(sink);
  }

  private void dropDoubted(SampleSink sink) {
    if (doubted.limit() > 0) {
      sink.onDiscardedBytes(doubted.limit());
      doubted.limit(0);
    }
  }

  private void restart(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    order.release(order.end(), sink);
    sink.onGapOfAbout(
        Outages.byClock(
            nowNanos - newestNanos, setup.rateHz(), NeurOneFrames.sampleCount(datagram)));
    order.beginAt(NeurOneFrames.firstIndex(datagram));
    triggers.forget();
    accept(datagram, nowNanos, sink);
  }

  private void accept(ByteBuffer datagram, long nowNanos, SampleSink sink) {
    order.release(NeurOneFrames.firstIndex(datagram) - holdSamples(datagram), sink);
    order.add(datagram, sink);
    newestNanos = nowNanos;
    mayRestart = false;
    risingOld = 0;
  }

  /** Whether as much time has passed as its index says. */
  private boolean isExplained(ByteBuffer datagram, long nowNanos) {
    return NeurOneFrames.firstIndex(datagram) - order.end()
        <= holdSamples(datagram) + Outages.byClock(nowNanos - newestNanos, setup.rateHz(), 0);
  }

  private boolean isCredible(long lostSamples, long elapsedNanos) {
    return Outages.isCredible((double) lostSamples, elapsedNanos, setup.rateHz());
  }

  private long holdSamples(ByteBuffer datagram) {
    return Math.max(leastHoldSamples, (long) HOLD_DATAGRAMS * NeurOneFrames.sampleCount(datagram));
  }
}
