package dev.trough.core.filter;

import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.internal.simd.VectorLanes;
import java.lang.ref.Reference;

/**
 * A FIR with real input and complex taps. With {@link FirDesign#analytic}, an analytic band.
 *
 * <p>A long history outgrows the fastest cache, and a few channels leave the multipliers idle. So
 * every fourth push reads the history once for four outputs, and the pushes between add only their
 * own frames. Each output is still ready when its push returns.
 */
public final class ComplexFir extends FirStage {
  private static final int BLOCK_FRAMES = 4;

  /** Below this, completing the sums costs more than sharing the reads saves. */
  private static final int LEAST_BLOCKED_BYTES = 48 << 10;

  private final float[] taps;
  private final Rows tapRow;
  private final boolean blocked;
  private final Rows sums;
  private final Frame real;
  private final Frame imaginary;
  private int phase;

  public ComplexFir(int channels, ComplexTaps taps) {
    super(taps.length(), channels, 2 + 2 * BLOCK_FRAMES);
    this.taps = Convolution.interleaved(taps.real(), taps.imaginary());
    tapRow = new Rows(1, this.taps.length);
    tapRow.write(0, this.taps, 0);
    blocked =
        Simd.ENABLED
            && taps.length() >= BLOCK_FRAMES
            && (history.memoryBytes() > LEAST_BLOCKED_BYTES
                || Convolution.isNarrow(history.rows()));
    sums = new Rows(2 * BLOCK_FRAMES, channels);
    real = new Frame(channels);
    imaginary = new Frame(channels);
  }

  /** Renews {@link #real()} and {@link #imaginary()}. */
  public void push(Frame input) {
    history.push(input);
    filter();
  }

  /** Filters a block of interleaved frames. Either output may be the input array. */
  public void process(float[] input, float[] realPart, float[] imaginaryPart, int frames) {
    int channels = real.channels();
    checkBlock(input, frames, channels);
    checkBlock(realPart, frames, channels);
    checkBlock(imaginaryPart, frames, channels);
    for (int offset = 0; offset < frames * channels; offset += channels) {
      history.push(input, offset);
      filter();
      real.copyTo(realPart, offset);
      imaginary.copyTo(imaginaryPart, offset);
    }
  }

  private void filter() {
    try {
      convolve();
    } finally {
      // Kernels work on addresses, which do not keep the memory alive.
      Reference.reachabilityFence(this);
    }
  }

  private void convolve() {
    if (!blocked) {
      Convolution.complex(history, 0, taps, real.address(), imaginary.address());
      return;
    }
    Rows ring = history.rows();
    long newest = history.address(0);
    if (phase == 0) {
      for (int lane = 0; lane < ring.channels() * Float.BYTES; lane += VectorLanes.BYTES) {
        BlockFirVectors.sumAhead(ring, newest, lane, tapRow, sums.firstAddress());
      }
    }
    BlockFirVectors.complete(
        ring, newest, taps, phase, sums.address(2 * phase), real.address(), imaginary.address());
    phase = (phase + 1) % BLOCK_FRAMES;
  }

  /** Of an analytic band, the band itself. */
  public Frame real() {
    return real;
  }

  /**
   * Of an analytic band, its Hilbert transform. The phase, atan2 of this and the real part, is 0 at
   * a peak.
   */
  public Frame imaginary() {
    return imaginary;
  }

  @Override
  public void reset() {
    super.reset();
    phase = 0;
  }
}
