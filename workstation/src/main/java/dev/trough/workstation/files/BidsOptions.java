package dev.trough.workstation.files;

import dev.trough.bridge.file.BidsTarget;
import dev.trough.core.BadInputException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where in a BIDS data set a recording goes. */
public final class BidsOptions {
  @Option(
      names = "--bids",
      paramLabel = "ROOT",
      description = "Store the recording and its MSS as the next run in this BIDS data set.")
  private @Nullable Path root;

  @Option(names = "--subject", paramLabel = "LABEL", description = "The subject, for --bids.")
  private @Nullable String subject;

  @Option(names = "--session", paramLabel = "LABEL", description = "The session, if any.")
  private @Nullable String session;

  @Option(names = "--task", paramLabel = "LABEL", description = "The task, for --bids.")
  private @Nullable String task;

  @Option(
      names = "--ieeg",
      paramLabel = "ecog|seeg|dbs",
      description = "Store it as iEEG, with contacts of this kind.")
  private BidsTarget.@Nullable Implant implant;

  @Option(
      names = "--eeg-reference",
      paramLabel = "TEXT",
      description = "The amplifier's reference electrode, for the BIDS sidecar.")
  private @Nullable String reference;

  @Option(names = "--no-mss", description = "Store no MSS in the BIDS data set.")
  private @Nullable Boolean withoutMss;

  /** Empty without {@code --bids}. */
  public Optional<BidsTarget> target() {
    if (root == null) {
      if (Stream.of(subject, session, task, implant, reference, withoutMss)
          .anyMatch(Objects::nonNull)) {
        throw new BadInputException(
            "--subject, --session, --task, --ieeg, --eeg-reference and --no-mss describe a BIDS"
                + " recording; add --bids ROOT");
      }
      return Optional.empty();
    }
    if (subject == null || task == null) {
      throw new BadInputException(
          "--bids needs --subject and --task; add them, as in --subject 01 --task rest");
    }
    BidsTarget target = BidsTarget.of(root, subject, task);
    target = session == null ? target : target.withSession(session);
    target = implant == null ? target : target.withImplant(implant);
    target = reference == null ? target : target.withReference(reference);
    return Optional.of(Boolean.TRUE.equals(withoutMss) ? target.withoutDerivative() : target);
  }
}
