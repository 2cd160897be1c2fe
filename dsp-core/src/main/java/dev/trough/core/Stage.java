package dev.trough.core;

/**
 * A streaming block with fixed state. It is built once, belongs to one thread, and then neither
 * allocates nor locks. Stages take one frame at a time, so block size cannot change their output.
 */
public interface Stage {
  /** How many input samples the output lags the input that it describes. */
  int delaySamples();

  /** How many input samples must pass, after construction or reset, before the output is valid. */
  int warmUpSamples();

  /** The size of the stage's fixed buffers. */
  long memoryBytes();

  /** Returns to the freshly built condition. */
  void reset();
}
