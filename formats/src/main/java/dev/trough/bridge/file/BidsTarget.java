package dev.trough.bridge.file;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.Numbers;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where in a BIDS data set a recording goes. It is immutable, and touches no file. A name that BIDS
 * does not allow is refused with a {@link BadInputException}.
 */
public final class BidsTarget {
  /** With three of them, a file's name still has less than 255 characters. */
  private static final int LONGEST_LABEL = 50;

  /** What the electrodes of an intracranial recording are. */
  public enum Implant {
    ECOG,
    SEEG,
    DBS
  }

  private final Path root;
  private final String subject;
  private final String task;
  private @Nullable String session;
  private @Nullable Implant implant;
  private @Nullable String reference;
  private boolean hasDerivative = true;

  private BidsTarget(Path root, String subject, String task) {
    this.root = root;
    this.subject = subject;
    this.task = task;
  }

  /** Scalp EEG without a session. A label may carry its prefix, as in {@code sub-01}. */
  public static BidsTarget of(Path root, String subject, String task) {
    return new BidsTarget(root, label("subject", "sub-", subject), label("task", "task-", task));
  }

  private static String label(String what, String prefix, String given) {
    String label = given.startsWith(prefix) ? given.substring(prefix.length()) : given;
    if (!label.matches("[A-Za-z0-9]{1," + LONGEST_LABEL + "}")) {
      throw new BadInputException(
          "BIDS does not allow the %s %s; use only A-Z, a-z and 0-9, and %s of them at most"
              .formatted(what, Numbers.quote(given), LONGEST_LABEL));
    }
    return label;
  }

  public BidsTarget withSession(String label) {
    return with(copy -> copy.session = label("session", "ses-", label));
  }

  /** Makes it iEEG. */
  public BidsTarget withImplant(Implant kind) {
    return with(copy -> copy.implant = kind);
  }

  /** The electrode that the amplifier measured against, in any words. */
  public BidsTarget withReference(String words) {
    return with(copy -> copy.reference = words);
  }

  /** Stores the raw recording without its MSS. */
  public BidsTarget withoutDerivative() {
    return with(copy -> copy.hasDerivative = false);
  }

  public Path root() {
    return root;
  }

  public String subject() {
    return subject;
  }

  public String task() {
    return task;
  }

  public Optional<String> session() {
    return Optional.ofNullable(session);
  }

  public Optional<Implant> implant() {
    return Optional.ofNullable(implant);
  }

  public Optional<String> reference() {
    return Optional.ofNullable(reference);
  }

  public boolean hasDerivative() {
    return hasDerivative;
  }

  private BidsTarget with(Consumer<BidsTarget> change) {
    BidsTarget copy = new BidsTarget(root, subject, task);
    copy.session = session;
    copy.implant = implant;
    copy.reference = reference;
    copy.hasDerivative = hasDerivative;
    change.accept(copy);
    return copy;
  }
}
