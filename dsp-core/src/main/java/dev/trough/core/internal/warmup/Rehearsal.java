package dev.trough.core.internal.warmup;

import com.sun.management.ThreadMXBean;
import dev.trough.core.Band;
import dev.trough.core.Pipeline;
import dev.trough.core.signal.SignalInfo;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The warm-up: it repeats made-up work until that has stopped allocating, which is when the
 * optimising compiler has all its vector kernels. Scalar code allocates nothing even when cold.
 */
public final class Rehearsal {
  public static final int ROUND_FRAMES = 2_000;

  /** Enough for the scalar code round the kernels to be compiled too. */
  private static final int LEAST_QUIET_ROUNDS = 10;

  /** For a JVM that has no optimising compiler, and so never gets quiet. */
  private static final int MOST_ROUNDS = 1_000;

  private static final double SETTLED_SECONDS = 1;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  // Kernels are compiled for the kinds of memory that the JVM has met. The first arena or mapped
  // file anywhere in the process would throw them all away, so it meets every kind now.
  static {
    for (String kind :
        List.of(
            "ConfinedSession",
            "SharedSession",
            "ImplicitSession",
            "MappedMemorySegmentImpl",
            "HeapMemorySegmentImpl$OfByte")) {
      try {
        Class.forName("jdk.internal.foreign." + kind);
      } catch (ClassNotFoundException _) {
        // Another JDK has other names.
      }
    }
  }

  private final Pipeline pipeline;
  private final FaultySignal signal;
  private final float[] frame;
  private int rounds;

  @SuppressWarnings("UnusedVariable")
  private float checksum;

  private Rehearsal(Pipeline pipeline, SignalInfo input) {
    this.pipeline = pipeline;
    double cleanSeconds = pipeline.warmUpSamples() / input.rateHz() + SETTLED_SECONDS;
    signal = new FaultySignal(input, Band.DELTA.centreHz(), cleanSeconds);
    frame = new float[input.channelCount()];
  }

  /**
   * Returns true once so many rounds in a row have allocated nothing.
   *
   * @param goesOn is asked after each round, and may allocate
   */
  public static boolean untilQuiet(int quietRounds, Runnable round, BooleanSupplier goesOn) {
    int quiet = 0;
    do {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      round.run();
      quiet = THREADS.getCurrentThreadAllocatedBytes() == before ? quiet + 1 : 0;
    } while (goesOn.getAsBoolean() && quiet < quietRounds);
    return quiet >= quietRounds;
  }

  /** How many rounds of {@link #ROUND_FRAMES} show all that is in the signal. */
  public static int roundsFor(FaultySignal signal) {
    return Math.max(LEAST_QUIET_ROUNDS, Math.ceilDiv(signal.cycleSamples(), ROUND_FRAMES));
  }

  /** Warms up a pipeline by itself, and leaves it in need of a reset. */
  public static void run(Pipeline pipeline, SignalInfo input) {
    Rehearsal own = new Rehearsal(pipeline, input);
    pipeline.reset();
    untilQuiet(roundsFor(own.signal), own::playRound, () -> ++own.rounds < MOST_ROUNDS);
  }

  private void playRound() {
    for (int i = 0; i < ROUND_FRAMES; i++) {
      // Starting again shows the compiler the branches of a first frame and of a last one.
      if (!signal.next(frame)) {
        pipeline.drain();
        pipeline.reset();
      }
      pipeline.push(frame, 0);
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
