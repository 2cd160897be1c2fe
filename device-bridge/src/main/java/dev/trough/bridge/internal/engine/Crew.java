package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.Errand;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.Workers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.IdleStrategy;

/** The threads of a run, in the groups in which they are stopped. */
final class Crew {
  /** In the order in which they stop. */
  enum Shift {
    /** They read or write an open device. */
    WIRES,
    /** They reopen and close the devices. */
    KEEPERS,
    PROCESSING,
    /** They read the processing's rings. */
    READERS,
    RECORDERS,
    /** They ask the features for their findings. */
    REPORTERS,
    SUMMARY,
    MESSENGER
  }

  private final Computer computer;
  private final ErrorHandler fatal;
  private final Map<Shift, List<Workers.Worker>> workers = new EnumMap<>(Shift.class);
  private final List<Workers.Worker> urgent = new CopyOnWriteArrayList<>();

  Crew(Computer computer, ErrorHandler fatal) {
    this.computer = computer;
    this.fatal = fatal;
    for (Shift shift : Shift.values()) {
      workers.put(shift, new CopyOnWriteArrayList<>());
    }
  }

  /** Starts an agent of the sample path. If it throws, the run ends. */
  Workers.Worker startUrgent(Shift shift, Agent agent, IdleStrategy idle) {
    return startUrgent(shift, agent, idle, fatal);
  }

  Workers.Worker startUrgent(Shift shift, Agent agent, IdleStrategy idle, ErrorHandler errors) {
    Workers.Worker worker = computer.workers().start(agent, idle, true, errors);
    urgent.add(worker);
    of(shift).add(worker);
    return worker;
  }

  /**
   * Starts an agent that sleeps for so long whenever it has no work. If it throws, the run ends.
   */
  Workers.Worker start(Shift shift, Agent agent, int napMillis) {
    return start(shift, agent, napMillis, fatal);
  }

  Workers.Worker start(Shift shift, Agent agent, int napMillis, ErrorHandler errors) {
    Workers.Worker worker = computer.workers().start(agent, nap(napMillis), false, errors);
    of(shift).add(worker);
    return worker;
  }

  Workers.Worker send(Shift shift, String role, Errand.Task task) {
    Workers.Worker worker = start(shift, new Errand(role, task), 1);
    worker.finish();
    return worker;
  }

  IdleStrategy nap(int millis) {
    return new Nap(computer.clock(), TimeUnit.MILLISECONDS.toNanos(millis));
  }

  void finish(Shift shift) {
    of(shift).forEach(Workers.Worker::finish);
  }

  boolean isDone(Shift shift) {
    return of(shift).stream().allMatch(Workers.Worker::isDone);
  }

  /** By the sample path's threads, which must still be alive. */
  long allocatedBytes() {
    long bytes = 0;
    for (int index = 0; index < urgent.size(); index++) {
      bytes += urgent.get(index).allocatedBytes();
    }
    return bytes;
  }

  private List<Workers.Worker> of(Shift shift) {
    return Objects.requireNonNull(workers.get(shift));
  }

  private record Nap(HostClock clock, long nanos) implements IdleStrategy {
    @Override
    public void idle(int workCount) {
      if (workCount <= 0) {
        idle();
      }
    }

    @Override
    public void idle() {
      clock.park(nanos);
    }

    @Override
    public void reset() {}
  }
}
