package dev.trough.workstation.bold;

import picocli.CommandLine.Command;

@Command(name = "bold")
public final class BoldCommand {}
