package dev.trough.bridge.stage;

/** A switch that keeps triggers from firing while it is on. Any thread may set it. */
public final class TriggerHold {
  private final String reason;
  private volatile boolean held;

  public TriggerHold(String reason) {
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }

  public void set(boolean isHeld) {
    held = isHeld;
  }

  public boolean isHeld() {
    return held;
  }
}
