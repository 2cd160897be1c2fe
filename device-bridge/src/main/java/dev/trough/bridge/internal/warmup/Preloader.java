package dev.trough.bridge.internal.warmup;

import dev.trough.bridge.internal.drivers.Drivers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Loads the sample path's classes, and makes their string constants, ahead of time.
 *
 * <p>When a method first grows hot, HotSpot makes every string constant of its class, error
 * messages included, and loads the classes in its signature, on the thread that is running it.
 * Drivers are not rehearsed, and rare work grows hot late, so that would allocate on the sample
 * thread seconds or hours into a run.
 */
public final class Preloader {
  /** Classes here lead on to those that they name. Any other class is only read. */
  private static final List<String> FOLLOWED =
      List.of(
          "dev/trough/",
          "org/agrona/concurrent/",
          "org/HdrHistogram/",
          "com/fazecast/",
          "sun/nio/ch/",
          "java/nio/channels/spi/",
          "java/util/concurrent/atomic/",
          "java/util/concurrent/locks/",
          "jdk/internal/foreign/AbstractMemorySegmentImpl");

  /** Arrays, and what never runs on the sample path. */
  private static final List<String> SKIPPED =
      List.of(
          "[",
          "java/util/stream/",
          "java/time/",
          "dev/trough/analysis/",
          "dev/trough/bridge/file/",
          "dev/trough/formats/");

  private static final List<String> ROOTS =
      List.of(
          "dev.trough.bridge.internal.engine.Engine",
          Drivers.class.getName(),
          "sun.nio.ch.SocketChannelImpl",
          "sun.nio.ch.DefaultSelectorProvider",
          "jdk.internal.foreign.AbstractMemorySegmentImpl");

  private static final ClassLoader LOADER = Preloader.class.getClassLoader();
  private static final Set<String> SEEN = new HashSet<>();

  /** Holding them keeps the collector from dropping the strings again. */
  @SuppressWarnings("ModifiedButNotUsed")
  private static final List<String> STRINGS = new ArrayList<>();

  private Preloader() {}

  /** Does most of the work on another thread, while the caller opens these devices. */
  public static void startEarly(List<?> devices) {
    Thread.ofPlatform().name("trough preload").daemon().start(() -> cover(devices));
  }

  /** Covers the engine, our drivers, and whatever these parts lead to within their own packages. */
  public static synchronized void cover(List<?> parts) {
    ROOTS.forEach(root -> cover(root, LOADER, FOLLOWED));
    for (Object part : parts) {
      Class<?> type = part.getClass().getNestHost(); // That of a lambda holds its code.
      ClassLoader loader = Objects.requireNonNullElse(type.getClassLoader(), LOADER);
      String home = type.getPackageName().isEmpty() ? type.getName() : type.getPackageName();
      cover(
          type.getName(),
          loader,
          Stream.concat(FOLLOWED.stream(), Stream.of(home.replace('.', '/'))).toList());
    }
  }

  private static void cover(String root, ClassLoader loader, List<String> toFollow) {
    Queue<String> waiting = new ArrayDeque<>();
    enqueue(root.replace('.', '/'), waiting);
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      boolean followed = startsWithAny(name, toFollow);
      if (followed) {
        load(name, loader);
      }
      for (PoolEntry entry : constantsOf(name, loader)) {
        if (entry instanceof StringEntry string) {
          STRINGS.add(string.stringValue().intern());
        } else if (followed && entry instanceof ClassEntry type) {
          enqueue(type.asInternalName(), waiting);
        }
      }
    }
  }

  private static void enqueue(String name, Queue<String> waiting) {
    if (SEEN.add(name) && !startsWithAny(name, SKIPPED)) {
      waiting.add(name);
    }
  }

  /** Only an enum or a switch's table is initialised, so that no native library is touched. */
  private static void load(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name.replace('/', '.'), false, loader);
      if (type.getClassLoader() != null && (type.isEnum() || type.isSynthetic())) {
        Class.forName(type.getName(), true, loader);
      }
      if (Modifier.isAbstract(type.getModifiers()) && !type.isInterface()) {
        makeAddedStrings(type, name);
      }
    } catch (ClassNotFoundException | LinkageError _) {
      // A class for another platform, which will never run here.
    }
  }

  /** HotSpot adds a constant of its own for each interface method that a class leaves open. */
  private static void makeAddedStrings(Class<?> type, String name) {
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().isInterface() && !method.isDefault()) {
        String descriptor =
            MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .toMethodDescriptorString();
        STRINGS.add(
            ("Method " + name + "." + method.getName() + descriptor + " is abstract").intern());
      }
    }
  }

  private static Iterable<PoolEntry> constantsOf(String name, ClassLoader loader) {
    try (InputStream file = loader.getResourceAsStream(name + ".class")) {
      return file == null ? List.of() : ClassFile.of().parse(file.readAllBytes()).constantPool();
    } catch (IOException | IllegalArgumentException unreadable) {
      return List.of(); // Its strings are then made when they are needed.
    }
  }

  private static boolean startsWithAny(String name, List<String> prefixes) {
    return prefixes.stream().anyMatch(name::startsWith);
  }
}
