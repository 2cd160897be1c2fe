package dev.trough.workstation.check;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** An amplifier as it is, and how many frames its latest reads brought at once. */
final class BlockMeter implements Amplifier {
  private static final int READS = 512;

  private final Amplifier amplifier;
  private final AtomicIntegerArray frames = new AtomicIntegerArray(READS);
  private int next;

  BlockMeter(Amplifier amplifier) {
    this.amplifier = amplifier;
  }

  /** The median; 0 before any came. */
  int blockSamples() {
    int[] sizes = IntStream.range(0, READS).map(frames::get).filter(n -> n > 0).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  @Override
  public int poll(SampleSink sink) {
    int count = amplifier.poll(sink);
    if (count > 0) {
      frames.set(next, count);
      next = (next + 1) % READS;
    }
    return count;
  }

  @Override
  public SignalInfo open() {
    return amplifier.open();
  }

  @Override
  public double pace() {
    return amplifier.pace();
  }

  @Override
  public KnownPolarity polarity() {
    return amplifier.polarity();
  }

  @Override
  public boolean isReplay() {
    return amplifier.isReplay();
  }

  @Override
  public Duration filterDelay() {
    return amplifier.filterDelay();
  }

  @Override
  public List<String> warnings() {
    return amplifier.warnings();
  }

  @Override
  public boolean waitsForStart() {
    return amplifier.waitsForStart();
  }

  @Override
  public void start() {
    amplifier.start();
  }

  @Override
  public void close() {
    amplifier.close();
  }
}
