package dev.trough.bridge.internal.loop;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Counts the heap bytes that the sample path's threads allocate, from outside those threads. */
final class AllocationMeter {
  private static final ThreadMXBean JVM = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final List<Thread> threads = new ArrayList<>();
  private long baselineBytes;
  private boolean counting;
  private long bytes;

  static long currentThreadBytes() {
    return JVM.getCurrentThreadAllocatedBytes();
  }

  synchronized void watch(Thread thread) {
    threads.add(thread);
  }

  /** The first call sets the zero. The threads must still be alive. */
  synchronized void read() {
    long totalBytes = 0;
    for (Thread thread : threads) {
      totalBytes += JVM.getThreadAllocatedBytes(thread.threadId());
    }
    if (!counting) {
      counting = true;
      baselineBytes = totalBytes;
    }
    bytes = Math.max(bytes, totalBytes - baselineBytes);
  }

  synchronized long bytes() {
    return bytes;
  }
}
