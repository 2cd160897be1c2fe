package dev.trough.workstation.devices;

import picocli.CommandLine.Command;

@Command(name = "simulate")
public final class SimulateCommand {}
