package dev.trough.workstation.run;

import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.triggers.ProtocolOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the closed loop: when to fire, and what only a live run has. */
final class TriggerOptions {
  @Mixin private ProtocolOptions protocol;

  @Option(
      names = "--resume",
      paramLabel = "RECORDING",
      description = "Go on where the protocol stood at the end of this recording.")
  private @Nullable Path resumed;

  @Option(
      names = "--trigger-out",
      paramLabel = "URI",
      description = "Where triggers go: triggerbox:PORT, xid:PORT, lsl:NAME or sim:triggerbox.")
  private @Nullable String outputUri;

  @Option(names = "--dry-run", description = "Mark the triggers, but open and fire no output.")
  private boolean dryRun;

  @Option(
      names = "--disarmed",
      description = "Start with the triggers off, until the monitor arms them.")
  private boolean disarmed;

  /** Empty for a run without triggers. */
  Optional<TriggerPlan> plan(Rig rig) {
    Optional<TriggerPlan> plan = protocol.plan(rig.catalogue());
    if (resumed != null && plan.flatMap(TriggerPlan::protocolFile).isEmpty()) {
      throw new BadInputException("--resume needs a protocol; add --protocol FILE.toml");
    }
    if (plan.isEmpty() && (outputUri != null || dryRun || disarmed)) {
      throw ProtocolOptions.noneGiven();
    }
    return plan.map(named -> resumed == null ? named : named.resuming(resumed))
        .map(named -> disarmed ? named.disarmed() : named)
        .map(named -> dryRun ? named : withOutput(named, rig));
  }

  boolean isDisarmed() {
    return disarmed;
  }

  private TriggerPlan withOutput(TriggerPlan plan, Rig rig) {
    String uri = outputUri;
    if (uri == null) {
      throw new BadInputException(
          "the triggers have nowhere to go; add --trigger-out URI, or --dry-run to only mark them");
    }
    return plan.withOutput(host -> rig.triggerOutput(uri, host));
  }
}
