package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.ThreadWorkers;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.internal.record.Disk;

/**
 * All that a run takes from outside: the real machine, or a simulation.
 *
 * @param waiting the host for drivers whose reads sleep
 * @param polling the host for an amplifier that is polled
 */
public record Computer(HostClock clock, Workers workers, Host waiting, Host polling, Disk disk) {
  public static Computer real(Disk disk) {
    return new Computer(
        new HostClock(), new ThreadWorkers(), SystemHost.WAITING, SystemHost.POLLING, disk);
  }
}
