package dev.trough.workstation.run;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns Ctrl-C, a termination request and a closed terminal into an orderly stop. A second Ctrl-C
 * or termination request ends the process. A hang-up never does, as a closing terminal sends two. A
 * signal that was ignored when the process began, as under nohup, stays ignored.
 *
 * <p>A shutdown hook would not do: it races with jSerialComm's own, which closes the ports before
 * the amplifier is stopped and the trigger lines are reset. {@code sun.misc.Signal} is supported
 * for this purpose, but javac warns of it unless it is reached by reflection.
 */
public final class StopSignals implements AutoCloseable {

  private final Runnable stop;
  private final Method install;
  private final ConsoleClose console;
  private final Map<Object, Object> earlierHandlers = new HashMap<>();
  private final Map<Object, Object> earlierHangUp = new HashMap<>();

  public StopSignals(Runnable stop) {
    this.stop = stop;
    console = ConsoleClose.watch(stop);
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      install = signalType.getMethod("handle", signalType, handlerType);
      Object request = handler(this::onRequest, signalType, handlerType);
      catchIfKnown(signalType, "INT", request, earlierHandlers);
      catchIfKnown(signalType, "TERM", request, earlierHandlers);
      catchIfKnown(signalType, "HUP", handler(stop, signalType, handlerType), earlierHangUp);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(
          "this Java runtime lacks the module jdk.unsupported", missing);
    }
  }

  private static Object handler(Runnable action, Class<?> signalType, Class<?> handlerType)
      throws ReflectiveOperationException {
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
            .bindTo(action);
    return MethodHandleProxies.asInterfaceInstance(
        handlerType, MethodHandles.dropArguments(run, 0, signalType));
  }

  private synchronized void catchIfKnown(
      Class<?> signalType, String name, Object handler, Map<Object, Object> earlier)
      throws ReflectiveOperationException {
    try {
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      earlier.put(signal, install.invoke(null, signal, handler));
    } catch (InvocationTargetException refused) {
      // Windows has no HUP.
      if (!(refused.getCause() instanceof IllegalArgumentException)) {
        throw refused;
      }
    }
  }

  private void onRequest() {
    restore(earlierHandlers);
    stop.run();
  }

  /** Comes after the lines are low and the files closed: Windows may end the process at once. */
  @Override
  public void close() {
    restore(earlierHandlers);
    restore(earlierHangUp);
    console.close();
  }

  private synchronized void restore(Map<Object, Object> handlers) {
    try {
      for (Map.Entry<Object, Object> earlier : handlers.entrySet()) {
        install.invoke(null, earlier.getKey(), earlier.getValue());
      }
      handlers.clear();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
