package dev.trough.core.internal.multirate;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Rows;
import java.util.Objects;
import org.agrona.BitUtil;

/**
 * The stretch of a batch whose outputs are being made. Each output signal has a {@link Values} for
 * it, in which the planes follow each other without a gap.
 */
public final class Window {
  /** Room for one signal over the window. */
  public final class Values {
    private final Rows memory = allocate();
    private long madeAtMove = -1;

    private Values() {}

    public long address() {
      return memory.firstAddress();
    }

    /** True once after each move of the window, when the caller must fill them. */
    public boolean renew() {
      boolean stale = madeAtMove != moves;
      madeAtMove = moves;
      return stale;
    }

    /** Takes out the frame that the window is at, and returns the target. */
    public Frame read(Frame target) {
      Objects.checkFromIndexSize(0, tiling.channels(), target.channels());
      Rows.copy(address() + place, target.address(), tiling.channels());
      return target;
    }

    /** Takes out frames from the one that the window is at, and returns how many it had. */
    public int read(float[] interleaved, int offset, int mostFrames) {
      int skipped = frame - firstFrame;
      int frames = Math.min(mostFrames, periods * phases - skipped);
      long ordered = periods == 1 ? address() : gather(address());
      Rows.copy(
          ordered + (long) skipped * frameBytes, interleaved, offset, frames * tiling.channels());
      return frames;
    }

    public long memoryBytes() {
      return memory.memoryBytes();
    }
  }

  private final Tiling tiling;
  private final int frameBytes;
  private final int mostPhases;
  private final Rows inTimeOrder;
  private long moves;
  private int firstPeriod;
  private int periods;
  private int firstPhase;
  private int phases;
  private int firstFrame;
  private int endFrame;
  private int frame;

  /** The period of the window that holds that frame. */
  private int period;

  /** Where that frame lies among a signal's values, in bytes. */
  private int place;

  Window(Tiling tiling) {
    this.tiling = tiling;
    frameBytes = tiling.frameBytes();
    mostPhases = tiling.windowPhases();
    inTimeOrder = allocate();
  }

  public Values newValues() {
    return new Values();
  }

  /** The size of a signal's values, in whole cache lines. */
  public int bytes() {
    return BitUtil.align(periods * phases * frameBytes, BitUtil.CACHE_LINE_LENGTH);
  }

  /**
   * Goes to a frame of the batch, and moves if need be. It covers no period past the last given.
   */
  void goTo(int newFrame, int lastPeriod) {
    if (newFrame >= endFrame) {
      int periodSamples = tiling.periodSamples();
      firstPeriod = newFrame / periodSamples;
      periods =
          Math.min(
                  lastPeriod + 1,
                  Math.min(firstPeriod + tiling.windowPeriods(), tiling.batchPeriods()))
              - firstPeriod;
      firstPhase = newFrame % periodSamples / mostPhases * mostPhases;
      phases = Math.min(mostPhases, periodSamples - firstPhase);
      firstFrame = firstPeriod * periodSamples + firstPhase;
      endFrame = firstFrame + periods * phases;
      period = 0;
      moves++;
    }
    frame = newFrame;
    // Frames come in order, and counting is quicker than dividing.
    int phase = frame - firstFrame - period * phases;
    for (; phase >= phases; phase -= phases) {
      period++;
    }
    place = (phase * periods + period) * frameBytes;
  }

  /** Fills values from a filter that has a sum for each frame of a period. */
  void evaluate(PolyphaseFir interpolator, Values out) {
    interpolator.run(firstPeriod, periods, firstPhase, phases, out.address(), periods * frameBytes);
  }

  void clear() {
    endFrame = 0;
  }

  long memoryBytes() {
    return inTimeOrder.memoryBytes();
  }

  private long gather(long planes) {
    long frames = inTimeOrder.firstAddress();
    if (tiling.movesVectors()) {
      PolyphaseVectors.gather(planes, phases, periods, frameBytes, frames);
      return frames;
    }
    long planeBytes = (long) periods * frameBytes;
    long periodBytes = (long) phases * frameBytes;
    for (int phase = 0; phase < phases; phase++) {
      for (int lane = 0; lane != frameBytes; lane += Float.BYTES) {
        long first = planes + phase * planeBytes + lane;
        long to = frames + (long) phase * frameBytes + lane;
        for (long from = first; from != first + planeBytes; from += frameBytes) {
          putFloat(to, getFloat(from));
          to += periodBytes;
        }
      }
    }
    return frames;
  }

  private Rows allocate() {
    return tiling.allocate(tiling.windowPeriods() * BitUtil.align(mostPhases, 2));
  }
}
