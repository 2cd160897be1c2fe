package dev.trough.workstation.spectral;

import picocli.CommandLine.Command;

@Command(name = "exponent")
public final class ExponentCommand {}
