package dev.trough.bridge.internal.drivers.neurone;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run to the sender that it heard first. When the link is opened again, another port of
 * that host may take its place, unless it was already sending beside it.
 */
final class FirstSender {
  private static final int MOST_REMEMBERED = 64;

  private final Set<InetSocketAddress> newcomers = new HashSet<>();
  private final Set<InetSocketAddress> rivals = new HashSet<>();
  private @Nullable InetAddress host;
  private @Nullable InetSocketAddress own;

  /** With {@code host} null, any may be the first. */
  FirstSender(@Nullable InetAddress host) {
    this.host = host;
  }

  /** Makes it the run's sender, if it may be. */
  boolean adopt(InetSocketAddress sender) {
    boolean mayBeRival = rivals.contains(sender) || rivals.size() >= MOST_REMEMBERED;
    if (host != null && (!isHostOf(sender) || (mayBeRival && !sender.equals(own)))) {
      return false;
    }
    host = sender.getAddress();
    own = sender;
    newcomers.clear();
    return true;
  }

  boolean isHostOf(InetSocketAddress sender) {
    return sender.getAddress().equals(host);
  }

  /** It allocates only if there are others. */
  boolean admits(InetSocketAddress sender) {
    if (!sender.equals(own)) {
      if (isHostOf(sender) && newcomers.size() < MOST_REMEMBERED && !rivals.contains(sender)) {
        newcomers.add(sender);
      }
      return false;
    }
    if (!newcomers.isEmpty()) {
      if (rivals.size() < MOST_REMEMBERED) {
        rivals.addAll(newcomers);
      }
      newcomers.clear();
    }
    return true;
  }
}
