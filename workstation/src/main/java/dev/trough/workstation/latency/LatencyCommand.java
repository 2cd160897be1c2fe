package dev.trough.workstation.latency;

import picocli.CommandLine.Command;

@Command(name = "latency")
public final class LatencyCommand {}
