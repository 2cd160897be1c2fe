package dev.trough.bridge.internal.ring;

import dev.trough.bridge.stage.SignalReader;
import org.agrona.concurrent.Agent;

/** Empties a ring into a reader, down to the last record when the run ends. */
public record RingAgent(String roleName, SignalRing ring, SignalReader reader) implements Agent {
  private static final int RECORDS_PER_STEP = 4096;

  /** Reports work only while it is behind, so that its thread sleeps between batches. */
  @Override
  public int doWork() {
    return ring.drain(reader, RECORDS_PER_STEP) / RECORDS_PER_STEP;
  }

  @Override
  public void onClose() {
    ring.abandon();
    while (!ring.isEmpty()) {
      doWork();
    }
  }
}
