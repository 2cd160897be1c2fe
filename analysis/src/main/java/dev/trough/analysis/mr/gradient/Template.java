package dev.trough.analysis.mr.gradient;

/** A way to estimate each volume's artefact from the volumes of the same channel. */
@FunctionalInterface
interface Template {
  Blend blendFor(int volume);
}
