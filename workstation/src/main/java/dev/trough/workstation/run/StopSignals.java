package dev.trough.workstation.run;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns Ctrl-C, a termination request and a closed terminal into an orderly stop. A second signal
 * ends the process at once.
 *
 * <p>A shutdown hook would not do: it races with jSerialComm's own, which closes the ports before
 * the amplifier is stopped and the trigger lines are reset. {@code sun.misc.Signal} is supported
 * for this purpose, but javac warns of it unless it is reached by reflection.
 */
public final class StopSignals implements AutoCloseable {
  private static final List<String> NAMES = List.of("INT", "TERM", "HUP");

  private final Runnable stop;
  private final Method install;
  private final Map<Object, Object> earlierHandlers = new HashMap<>();

  public StopSignals(Runnable stop) {
    this.stop = stop;
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      install = signalType.getMethod("handle", signalType, handlerType);
      Runnable onSignal = this::onSignal;
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(onSignal);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signalType));
      for (String name : NAMES) {
        catchIfKnown(signalType, name, handler);
      }
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(
          "this Java runtime lacks the module jdk.unsupported", missing);
    }
  }

  private synchronized void catchIfKnown(Class<?> signalType, String name, Object handler)
      throws ReflectiveOperationException {
    try {
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      earlierHandlers.put(signal, install.invoke(null, signal, handler));
    } catch (InvocationTargetException refused) {
      // Windows has no HUP.
      if (!(refused.getCause() instanceof IllegalArgumentException)) {
        throw refused;
      }
    }
  }

  private void onSignal() {
    close();
    stop.run();
  }

  @Override
  public synchronized void close() {
    try {
      for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
        install.invoke(null, earlier.getKey(), earlier.getValue());
      }
      earlierHandlers.clear();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
