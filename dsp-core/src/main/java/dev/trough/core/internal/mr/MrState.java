package dev.trough.core.internal.mr;

/** How far live cleaning has come. Only {@link #CLEAN} is fit to trigger on. */
public enum MrState {
  WAITING("waiting for a scan"),
  LEARNING("learning the template"),
  CLEAN("template good"),
  DISTURBED("residual too large"),
  LOST("scan ended or out of step");

  private final String words;

  MrState(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
