package dev.trough.workstation.spectral;

import dev.trough.workstation.run.LiveFeature;
import picocli.CommandLine.Command;

/** The exponent and coupling in a run. */
@Command
public final class SpectralFeature implements LiveFeature {}
