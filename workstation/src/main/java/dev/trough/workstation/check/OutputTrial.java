package dev.trough.workstation.check;

import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.core.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Opens a trigger output, and sends one pulse only if it is given a code. */
final class OutputTrial implements AutoCloseable {
  private static final String SUBJECT = "Output";
  private static final Duration PULSE = Duration.ofMillis(10);

  private final TriggerOutput output;
  private final @Nullable Integer code;
  private volatile Finding finding = Finding.fault(SUBJECT, "not tried, as no signal has come");
  private boolean wasTried;

  OutputTrial(TriggerOutput output, @Nullable Integer code) {
    this.output = output;
    this.code = code;
  }

  /** Call it while the amplifier streams: the two may share a port, or a loop-back cable. */
  void tryOnce() {
    if (wasTried) {
      return;
    }
    wasTried = true;
    try {
      output.open(PULSE);
      finding = code == null ? Finding.fine(SUBJECT, "open, and not fired") : fire(code);
    } catch (BadInputException refused) {
      finding = Finding.fault(SUBJECT, String.valueOf(refused.getMessage()));
    }
  }

  private Finding fire(int lines) {
    boolean wasRaised = output.raise(lines);
    ThisComputer.host().pause(PULSE);
    return output.lower() && wasRaised
        ? Finding.fine(SUBJECT, "sent the code " + lines + " once")
        : Finding.fault(SUBJECT, "it did not take the pulse; unplug it and plug it in again");
  }

  Finding finding() {
    return finding;
  }

  @Override
  public void close() {
    output.close();
  }
}
