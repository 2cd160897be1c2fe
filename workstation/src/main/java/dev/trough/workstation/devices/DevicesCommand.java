package dev.trough.workstation.devices;

import picocli.CommandLine.Command;

@Command(name = "devices")
public final class DevicesCommand {}
