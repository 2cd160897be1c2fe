package dev.trough.core.internal.warmup;

import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;

/**
 * Calls the kernels that every exact MSS needs, just often enough for the low thresholds of {@code
 * packaging/mss.options} to have them compiled. A short-lived process runs it on a spare core while
 * it reads its arguments and opens its files.
 */
public final class KernelPreheater implements Runnable {
  private static final int CHANNELS = 16;
  private static final int FRAMES = 4096;

  @Override
  public void run() {
    float[] block = new float[CHANNELS * FRAMES];
    new Pipeline(MemoryRecording.of(CHANNELS, 500, block).info(), PipelineSettings.DEFAULTS)
        .process(block, block, FRAMES);
  }
}
