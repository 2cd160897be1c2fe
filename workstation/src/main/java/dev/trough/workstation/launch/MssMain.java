package dev.trough.workstation.launch;

import dev.trough.core.internal.warmup.KernelPreheater;
import dev.trough.workstation.Main;

/** The entry point for {@code trough mss}: as {@link Main}, with a head start for the compiler. */
public final class MssMain {
  private MssMain() {}

  public static void main(String[] args) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread preheater = new Thread(new KernelPreheater(), "preheater");
      preheater.setDaemon(true);
      preheater.start();
    }
    Main.main(args);
  }
}
