package dev.trough.core.internal.artefact;

/** What an {@link ArtefactDetector} tells apart. */
public enum Artefact {
  MUSCLE("muscle"),
  /** Or a quick movement of the eyes. */
  BLINK("blink"),
  MOVEMENT("movement"),
  POP("electrode pop");

  /** Of the markers that point an artefact out without ruling the signal out. */
  public static final String MARKER_TYPE = "Artefact";

  private final String words;

  Artefact(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
