package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.device.Drivers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Creates the string constants of the sample path's classes ahead of time.
 *
 * <p>When a method first grows hot, HotSpot makes every string constant of its class, error
 * messages included, on the thread that is running it. Port and socket reads cannot be rehearsed,
 * so that would allocate on the sample thread, seconds or hours into a run. A string that is
 * already interned costs nothing.
 */
public final class StringConstants {
  private static final List<String> FOLLOWED =
      List.of(
          "dev/trough/",
          "org/agrona/concurrent/",
          "com/fazecast/",
          "sun/nio/ch/",
          "java/nio/channels/spi/",
          "java/util/concurrent/locks/");
  private static final List<String> SKIPPED =
      List.of(
          "dev/trough/bridge/file/",
          "dev/trough/bridge/internal/file/",
          "dev/trough/bridge/internal/text/");
  private static final List<String> ROOTS =
      List.of(
          internalName(LiveRun.class),
          internalName(Drivers.class),
          "sun/nio/ch/SocketChannelImpl",
          "sun/nio/ch/DefaultSelectorProvider");

  /** Holding them keeps the collector from dropping the strings again. */
  private static final CompletableFuture<List<String>> INTERNED =
      CompletableFuture.supplyAsync(
          StringConstants::internAll, work -> Thread.ofPlatform().daemon().start(work));

  private StringConstants() {}

  /** Initialising the class starts the work, once, on a thread of its own. */
  public static void prepare() {}

  static void await() {
    INTERNED.join();
  }

  private static List<String> internAll() {
    List<String> strings = new ArrayList<>();
    Set<String> seen = new HashSet<>(ROOTS);
    Queue<String> waiting = new ArrayDeque<>(ROOTS);
    while (!waiting.isEmpty()) {
      for (PoolEntry entry : constantsOf(waiting.remove())) {
        if (entry instanceof StringEntry string) {
          strings.add(string.stringValue().intern());
        } else if (entry instanceof ClassEntry type
            && seen.add(type.asInternalName())
            && isFollowed(type.asInternalName())) {
          waiting.add(type.asInternalName());
        }
      }
    }
    return strings;
  }

  private static boolean isFollowed(String name) {
    return FOLLOWED.stream().anyMatch(name::startsWith)
        && SKIPPED.stream().noneMatch(name::startsWith);
  }

  private static Iterable<PoolEntry> constantsOf(String name) {
    try (InputStream file = Drivers.class.getClassLoader().getResourceAsStream(name + ".class")) {
      return file == null ? List.of() : ClassFile.of().parse(file.readAllBytes()).constantPool();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
