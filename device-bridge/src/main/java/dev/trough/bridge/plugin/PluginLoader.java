package dev.trough.bridge.plugin;

import dev.trough.core.BadInputException;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Finds the plug-ins, one jar at a time, so that a broken one is named and costs no other. */
final class PluginLoader {
  private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();
  private static final int PATIENCE_SECONDS = 5;

  final List<Offers> found = new ArrayList<>();
  final List<String> problems = new ArrayList<>();

  /** A plug-in on the module path shows through every jar. */
  private final Set<Class<?>> inModules = ConcurrentHashMap.newKeySet();

  /** Looks on the class path, and in each place, which is a folder of jars or one jar. */
  PluginLoader(List<Path> places) throws IOException {
    Set<Path> jars = new LinkedHashSet<>();
    for (Path place : places) {
      jars.addAll(jarsIn(place));
    }
    List<URL> readable = new ArrayList<>();
    boolean anyOffers = false;
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        anyOffers |= file.getEntry(SERVICE_FILE) != null;
        readable.add(jar.toUri().toURL());
      } catch (IOException damaged) {
        problems.add(
            "%s cannot be read as a jar (%s); replace or remove it"
                .formatted(jar, damaged.getMessage()));
      }
    }
    if (!readable.isEmpty() && !anyOffers) {
      problems.add(
          "no jar in %s names a plug-in; add %s to yours"
              .formatted(jars.iterator().next().getParent(), SERVICE_FILE));
    }
    // One loader for all, since a plug-in's libraries lie beside it. It lives as long as they do.
    ClassLoader loader =
        new URLClassLoader(Catalogue.LOADER_NAME, readable.toArray(URL[]::new), classPath());
    for (URL list : Collections.list(loader.getResources(SERVICE_FILE))) {
      load(new OneJar(loader, list), origin(list));
    }
  }

  private static ClassLoader classPath() {
    return Objects.requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), Plugin.class.getClassLoader());
  }

  private static List<Path> jarsIn(Path place) throws IOException {
    if (!Files.exists(place)) {
      throw new BadInputException(place + ": there is no such plug-in folder; check the path");
    }
    if (!Files.isDirectory(place)) {
      return List.of(place.toRealPath());
    }
    try (Stream<Path> files = Files.list(place.toRealPath())) {
      return files.filter(file -> isJar(file.getFileName().toString())).sorted().toList();
    }
  }

  /** macOS leaves hidden twins on foreign disks. */
  private static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
  }

  private static String origin(URL list) {
    String path = URLDecoder.decode(list.getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
    return new File(path.replace(SERVICE_FILE, "").replaceFirst("!?/$", "")).getName();
  }

  private void load(ClassLoader jar, String origin) {
    FutureTask<List<Offers>> task = new FutureTask<>(() -> register(jar, origin));
    Thread thread = Thread.ofPlatform().name("trough plug-in").daemon().unstarted(task);
    thread.setContextClassLoader(jar.getParent());
    thread.start();
    try {
      found.addAll(task.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
    } catch (ExecutionException failed) {
      problems.add(origin + " is left out: " + explain(Objects.requireNonNull(failed.getCause())));
    } catch (TimeoutException stuck) {
      problems.add(
          "%s is left out: it did not load within %s s; mend or remove it"
              .formatted(origin, PATIENCE_SECONDS));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      problems.add(origin + " is left out: loading it was interrupted");
    }
  }

  private List<Offers> register(ClassLoader jar, String origin) {
    List<Offers> all = new ArrayList<>();
    for (Plugin plugin : ServiceLoader.load(Plugin.class, jar)) {
      if (!plugin.getClass().getModule().isNamed() || inModules.add(plugin.getClass())) {
        all.add(new Offers(origin));
        plugin.register(all.getLast());
      }
    }
    return all;
  }

  private static String explain(Throwable thrown) {
    Throwable cause = thrown.getCause();
    String message = String.valueOf(thrown.getMessage());
    return switch (thrown) {
      case BadInputException _ -> message;
      case UnsupportedClassVersionError _ ->
          "it was built for a newer Java; build it for Java " + Runtime.version().feature();
      case NoClassDefFoundError _ ->
          "it needs the class " + message.replace('/', '.') + "; put the jar with that beside it";
      case IncompatibleClassChangeError _ ->
          "it was built for another release of Trough (" + message + "); build it again";
      case ServiceConfigurationError _, ExceptionInInitializerError _
          when cause != null && !(cause instanceof NoSuchMethodException) ->
          explain(cause);
      case ServiceConfigurationError _ ->
          message.replace(Plugin.class.getName() + ": ", "")
              + "; check the class that its "
              + SERVICE_FILE
              + " names";
      default -> "it threw " + thrown + "; mend or remove it";
    };
  }

  /** Has every class, and the list of services of one jar alone. */
  private static final class OneJar extends ClassLoader {
    private final URL list;

    OneJar(ClassLoader all, URL list) {
      super(all);
      this.list = list;
    }

    @Override
    public Enumeration<URL> getResources(String name) {
      return Collections.enumeration(List.of(list));
    }
  }
}
