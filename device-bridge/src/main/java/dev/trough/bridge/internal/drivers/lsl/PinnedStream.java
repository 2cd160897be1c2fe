package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one source that a name meant when it was first opened. A name that fits several is refused,
 * and after a loss only that source is taken again.
 */
final class PinnedStream {
  static final String ID = "id";
  static final String HOST = "host";

  private static final int USUAL_WAIT_SECONDS = 5;
  private static final int LONGEST_WAIT_SECONDS = 86_400;

  /** A program that restarts may publish its new stream just before it ends the old. */
  private static final double OVERLAP_SECONDS = 1;

  private final DeviceUri uri;
  private final String name;
  private final boolean wantsSignal;
  private final boolean isAddress;
  private final Optional<String> id;
  private final Optional<String> host;
  private final int waitSeconds;

  /** The last that was opened; its identity and times outlast its closing. */
  private @Nullable LslInlet earlier;

  private PinnedStream(DeviceUri uri, String name, boolean wantsSignal, boolean isAddress) {
    if (name.isBlank()) {
      throw uri.problem("that is not a stream's name; write lsl:NAME");
    }
    this.uri = uri;
    this.name = name;
    this.wantsSignal = wantsSignal;
    this.isAddress = isAddress;
    id = uri.text(ID).filter(_ -> isAddress);
    host = uri.text(HOST).filter(_ -> isAddress);
    waitSeconds = uri.integer("wait", USUAL_WAIT_SECONDS, 1, LONGEST_WAIT_SECONDS);
  }

  static PinnedStream signal(DeviceUri uri) {
    return new PinnedStream(uri, uri.address(), true, true);
  }

  static PinnedStream events(DeviceUri uri) {
    return new PinnedStream(uri, uri.address(), false, true);
  }

  /** A marker stream that goes with the signal at {@code uri}. */
  static PinnedStream markers(DeviceUri uri, String name) {
    return new PinnedStream(uri, name, false, false);
  }

  /** Connects, or throws {@link BadInputException}. */
  LslInlet open() {
    try (StreamSearch search =
        earlier == null
            ? StreamSearch.awaiting(predicate(), waitSeconds)
            : StreamSearch.of(predicate())) {
      return openFrom(search);
    }
  }

  /** As {@link #open}, among the streams that a search has found. */
  LslInlet openFrom(StreamSearch search) {
    LslInlet opened = earlier == null ? openFirst(search) : openAgain(search, earlier);
    earlier = opened;
    return opened;
  }

  /** Two amplifiers that give no source ID look alike, unless the user vouches for the computer. */
  boolean followsRestarts(StreamIdentity stream) {
    return !wantsSignal || !stream.sourceId().isEmpty() || host.isPresent();
  }

  String predicate() {
    String literal = StreamSearch.literal(name);
    return "(name=%s or type=%s)".formatted(literal, literal)
        + id.map(value -> " and source_id=" + StreamSearch.literal(value)).orElse("")
        + host.map(value -> " and hostname=" + StreamSearch.literal(value)).orElse("");
  }

  private LslInlet openFirst(StreamSearch search) {
    List<StreamIdentity> fitting =
        search.streams().stream()
            .filter(stream -> stream.name().equals(name) || stream.type().equals(name))
            .toList();
    fitting = preferring(fitting, stream -> stream.name().equals(name));
    fitting = preferring(fitting, stream -> stream.isSignal() == wantsSignal);
    if (fitting.size() > 1) {
      throw ambiguity(fitting);
    }
    return fitting.stream()
        .findFirst()
        .flatMap(search::connect)
        .orElseThrow(
            () ->
                uri.problem(
                    "no stream '%s'%s answered in %s s; start it, check the firewall, or add ?wait=SECONDS"
                        .formatted(
                            name,
                            id.or(() -> host).isPresent() ? " of that id and host" : "",
                            waitSeconds)));
  }

  private LslInlet openAgain(StreamSearch search, LslInlet lost) {
    StreamIdentity pinned = lost.identity();
    List<StreamIdentity> alike = search.streams().stream().filter(pinned::hasSourceOf).toList();
    alike = preferring(alike, stream -> stream.uid().equals(pinned.uid()));
    if (alike.size() > 1) {
      throw ambiguity(alike);
    }
    if (alike.isEmpty()) {
      throw notBack(pinned);
    }
    StreamIdentity found = alike.getFirst();
    boolean isRestart = !found.uid().equals(pinned.uid());
    if (isRestart && !followsRestarts(pinned)) {
      throw uri.problem(
          "the stream has no source ID, so the one that is there now may be another amplifier's;"
              + " start the run again");
    }
    LslInlet inlet = search.connect(found).orElseThrow(() -> notBack(pinned));
    // One that was running beside the lost stream is not its restart, whatever it calls itself.
    if (isRestart
        && found.createdSeconds() + inlet.correctionSeconds()
            < lost.heardSeconds() - OVERLAP_SECONDS) {
      inlet.close();
      throw notBack(pinned);
    }
    return inlet;
  }

  private BadInputException notBack(StreamIdentity pinned) {
    return uri.problem(
        pinned + " is not back, and no other source is taken in its place; start it again");
  }

  private BadInputException ambiguity(List<StreamIdentity> streams) {
    String cure;
    if (streams.stream().allMatch(streams.getFirst()::hasSourceOf)) {
      cure =
          "stop all but one of " + streams.getFirst() + (isAddress ? "" : ", or add ?markers=none");
    } else {
      cure =
          (isAddress ? "name" : "add ?markers=none, and give --sync")
              + " one of "
              + listed(streams);
    }
    return uri.problem("%s streams answer to '%s'; %s".formatted(streams.size(), name, cure));
  }

  private static String listed(List<StreamIdentity> streams) {
    return streams.stream().map(String::valueOf).sorted().collect(Collectors.joining(", "));
  }

  private static List<StreamIdentity> preferring(
      List<StreamIdentity> streams, Predicate<StreamIdentity> better) {
    return streams.stream().anyMatch(better) ? streams.stream().filter(better).toList() : streams;
  }
}
