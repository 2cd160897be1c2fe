package dev.trough.workstation.run;

import picocli.CommandLine.Command;

@Command(name = "run")
public final class RunCommand {}
