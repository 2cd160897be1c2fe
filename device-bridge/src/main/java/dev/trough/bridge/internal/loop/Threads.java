package dev.trough.bridge.internal.loop;

import java.util.ArrayList;
import java.util.List;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.IdleStrategy;

/** The threads of a run. They are stopped in the reverse of the order in which they started. */
final class Threads implements AutoCloseable {
  /** To Agrona, no timeout. An interrupt would close a recording's channel under a slow write. */
  private static final int WAIT_FOR_EVER = 0;

  private final List<AgentRunner> runners = new ArrayList<>();

  @SuppressWarnings("ThreadPriorityCheck") // Only a hint, which Windows follows.
  Thread start(Agent agent, IdleStrategy idle, int priority, ErrorHandler errors) {
    AgentRunner runner = new AgentRunner(idle, errors, null, agent);
    runners.add(runner);
    return Thread.ofPlatform()
        .name("trough " + agent.roleName())
        .daemon()
        .priority(priority)
        .start(runner);
  }

  @Override
  public void close() {
    while (!runners.isEmpty()) {
      runners.removeLast().close(WAIT_FOR_EVER, _ -> {});
    }
  }
}
