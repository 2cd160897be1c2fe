package dev.trough.bridge.internal.context;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;

/**
 * A daemon thread for each agent. Agrona's own runner is not used: it can only be stopped by
 * waiting for it, and it carries on after an exception.
 */
public final class ThreadWorkers implements Workers {
  private static final ThreadMXBean JVM = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // Only a hint, which Windows follows.
  public Worker start(Agent agent, IdleStrategy idle, boolean urgent, ErrorHandler errors) {
    Runner runner = new Runner(agent, idle, errors);
    runner.thread.setPriority(urgent ? Thread.MAX_PRIORITY : Thread.NORM_PRIORITY);
    runner.thread.start();
    return runner;
  }

  @Override
  public void await(BooleanSupplier condition, Duration limit) {
    long startNanos = System.nanoTime();
    boolean interrupted = false;
    while (!condition.getAsBoolean() && System.nanoTime() - startNanos < limit.toNanos()) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(LOOK_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Runner implements Worker {
    private final Thread thread;
    private volatile boolean running = true;

    Runner(Agent agent, IdleStrategy idle, ErrorHandler errors) {
      thread =
          Thread.ofPlatform()
              .name("trough " + agent.roleName())
              .daemon()
              .unstarted(() -> run(agent, idle, errors));
    }

    private void run(Agent agent, IdleStrategy idle, ErrorHandler errors) {
      try (AutoCloseable _ = agent::onClose) {
        agent.onStart();
        while (running) {
          idle.idle(agent.doWork());
        }
      } catch (Throwable thrown) {
        errors.onError(thrown);
      }
    }

    @Override
    public void wake() {
      LockSupport.unpark(thread);
    }

    @Override
    public void finish() {
      running = false;
      wake();
    }

    @Override
    public boolean isDone() {
      return !thread.isAlive();
    }

    @Override
    public long allocatedBytes() {
      return JVM.getThreadAllocatedBytes(thread.threadId());
    }
  }
}
