package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.trigger.Veto;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Holds the triggers after a warm-up that ran out, until the run has compiled the sample path. */
final class ColdCode {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** By then the compiler has been asked for all that runs once a frame. */
  private static final long HOT_FRAMES = 50_000;

  private final RunContext context;
  private final LongSupplier compilingMillis;
  private volatile boolean cold;
  private volatile long rehearsedFrames;
  private long sinceNanos;
  private long bytesThen;
  private long framesThen;
  private long compilingMillisThen = -1;

  ColdCode(RunContext context) {
    this(context, ColdCode::compilingMillis);
  }

  /** {@code compilingMillis} rises for as long as the compiler is at work. */
  ColdCode(RunContext context, LongSupplier compilingMillis) {
    this.context = context;
    this.compilingMillis = compilingMillis;
  }

  private static long compilingMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }

  void onWarmUpRanOut(long frames) {
    rehearsedFrames = frames;
    cold = true;
    context
        .notices()
        .post(
            "warm-up ran out of time, so triggers are held until the sample path is compiled; raise"
                + " --warm-up, unless a stage or rule of your own allocates");
  }

  /**
   * Compiled code allocates nothing. A user's may do so for good, and then an idle compiler ends
   * the hold.
   */
  void check(long allocatedBytes, long frames) {
    long nowNanos = context.clock().nanos();
    boolean isFirst = compilingMillisThen < 0;
    if (!cold || (!isFirst && nowNanos - sinceNanos < QUIET_NANOS)) {
      return;
    }
    long millis = compilingMillis.getAsLong();
    boolean isCompilerDone =
        rehearsedFrames + framesThen >= HOT_FRAMES && millis == compilingMillisThen;
    if (!isFirst && frames > framesThen && (allocatedBytes == bytesThen || isCompilerDone)) {
      cold = false;
      context.notices().post("the sample path is compiled now");
    }
    sinceNanos = nowNanos;
    bytesThen = allocatedBytes;
    framesThen = frames;
    compilingMillisThen = millis;
  }

  @Nullable Veto veto() {
    return cold ? Veto.NOT_COMPILED : null;
  }
}
