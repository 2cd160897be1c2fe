package dev.trough.bridge.internal.drivers.box;

/** Which XID device is on a port: its answers to {@code _d2}, {@code _d3} and {@code _d4}. */
record XidIdentity(char product, char model, char generation) {
  static final char UNKNOWN = '?';
  static final XidIdentity SILENT = new XidIdentity(UNKNOWN, UNKNOWN, UNKNOWN);

  private static final char LUMINA = '0';
  private static final char RB_PAD = '2';
  private static final char STIM_TRACKER = 'S';

  /** The buttons of the keys 1 to 8, as Cedrus counts them on the pad. Unused keys follow them. */
  private static final int[] RB_500_BUTTONS = {1, 6, 2, 3, 4, 5, 7, 8};

  private static final int[] RB_800_BUTTONS = {4, 5, 2, 3, 6, 7, 1, 8};

  /** The first StimTracker's firmware is version 0. */
  boolean isFirstGeneration() {
    return generation == '0' || generation == '1';
  }

  boolean isOldPad() {
    return isFirstGeneration() && product != STIM_TRACKER;
  }

  boolean hasSelectableInputs() {
    return (product == STIM_TRACKER || product == UNKNOWN) && !isFirstGeneration();
  }

  /** The Lumina 3G has pads on ports 0 and 1, and the scanner beside a light sensor on port 2. */
  boolean isLumina3g() {
    return product == LUMINA && !isFirstGeneration();
  }

  int buttonOf(int key) {
    if (product != RB_PAD) {
      return key;
    }
    return switch (model) {
      case '1' -> RB_500_BUTTONS[key - 1];
      case '3' -> RB_800_BUTTONS[key - 1];
      default -> key;
    };
  }
}
