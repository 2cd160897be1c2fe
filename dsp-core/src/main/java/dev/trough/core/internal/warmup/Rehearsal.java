package dev.trough.core.internal.warmup;

import com.sun.management.ThreadMXBean;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.signal.SignalInfo;
import java.lang.management.ManagementFactory;

/**
 * Runs a pipeline on a signal with every kind of fault until it has stopped allocating, which is
 * when the optimising compiler has all its kernels. Branches that it has seen taken stay compiled,
 * so the first real fault costs no more than a later one.
 */
public final class Rehearsal {
  private static final int ROUND_FRAMES = 2_000;
  private static final int QUIET_ROUNDS = 6;

  /** For a JVM that has no optimising compiler, and so never gets quiet. */
  private static final int MAX_ROUNDS = 1_000;

  private final Pipeline pipeline;
  private final FaultySignal signal;
  private final Frame frame;

  @SuppressWarnings("UnusedVariable")
  private float checksum;

  private Rehearsal(Pipeline pipeline, SignalInfo input) {
    this.pipeline = pipeline;
    signal = new FaultySignal(input, pipeline.warmUpSamples());
    frame = new Frame(input.channelCount());
  }

  /** Leaves the pipeline in need of a reset. */
  public static void run(Pipeline pipeline, SignalInfo input) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Rehearsal rehearsal = new Rehearsal(pipeline, input);
    pipeline.reset();
    int quietRounds = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      rehearsal.playRound();
      quietRounds = threads.getCurrentThreadAllocatedBytes() == before ? quietRounds + 1 : 0;
      if (quietRounds >= QUIET_ROUNDS && rehearsal.signal.hasShownEverything()) {
        return;
      }
    }
  }

  private void playRound() {
    for (int i = 0; i < ROUND_FRAMES; i++) {
      // Starting again shows the compiler the branches of a first frame and of a last one.
      if (!signal.next(frame)) {
        pipeline.drain();
        pipeline.reset();
      }
      pipeline.push(frame);
      readOutputs(i % pipeline.channels().channelCount());
    }
  }

  /** The checksum keeps the compiler from dropping the reads. */
  private void readOutputs(int channel) {
    checksum += pipeline.mss().get(channel) + pipeline.deltaPhase().get(channel);
    checksum += pipeline.gammaPower().get(channel) + pipeline.phaseConfidence().get(channel);
    checksum += pipeline.delta().get(channel) + pipeline.gamma().get(channel);
    checksum += pipeline.isValid(channel) ? pipeline.mss().get(channel) : 0;
    checksum += pipeline.isMeasured(channel) ? pipeline.deltaPhase().get(channel) : 0;
    checksum += pipeline.isAnySpoiled() ? 0 : pipeline.conditioned().get(channel);
  }
}
