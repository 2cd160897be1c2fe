package dev.trough.core.internal.simd;

/** Finds the JDK's vector module. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static boolean isAvailable() {
    return ModuleLayer.boot().findModule(NAME).isPresent() || loadLate();
  }

  /**
   * Naming the module on the command line prints a warning at every start, and stops a runtime that
   * lacks it from starting at all. So {@code packaging/jvm.options} lets us load it here instead.
   */
  private static boolean loadLate() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException absentOrNotAllowed) {
      return false;
    }
  }
}
