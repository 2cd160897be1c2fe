package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The output lines of an XID device. All but the old pads also end each pulse by themselves. */
final class XidOutput implements TriggerOutput {
  static final String POLARITY = "polarity";

  private static final int CODE_INDEX = 2;

  private final DeviceUri uri;
  private final XidLink link;
  private final boolean inverted;
  private byte[] setLines = {};
  private byte[] resetLines = {};
  private boolean isOpen;

  XidOutput(DeviceUri uri, Host host) {
    this.uri = uri;
    link = new XidLink(uri, host);
    inverted = uri.choice(POLARITY, "normal", "inverted").equals("inverted");
  }

  @Override
  public void open(Duration pulse) {
    isOpen = false;
    link.serial.open(() -> setUp(link.identify(), pulse));
    isOpen = true;
  }

  private void setUp(XidIdentity identity, Duration pulse) {
    refuseDoubt(identity);
    byte family = (byte) (identity.isOldPad() ? 'a' : 'm');
    setLines = new byte[] {family, 'h', level(0), 0};
    resetLines = identity.isFirstGeneration() ? setLines.clone() : new byte[] {'m', 'z'};
    if (inverted) {
      link.require("a10");
    } else if (!identity.isOldPad()) {
      int millis = (int) Math.ceilDiv(pulse.toNanos(), TimeUnit.MILLISECONDS.toNanos(1));
      ByteBuffer command = ByteBuffer.allocate(2 + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      link.serial.require(
          link.insist(command.put((byte) 'm').put((byte) 'p').putInt(millis).array()));
    }
    link.serial.require(link.insist(resetLines) && link.isReady());
    link.awaitTurn();
  }

  private void refuseDoubt(XidIdentity identity) {
    if (identity.product() == XidIdentity.UNKNOWN || identity.generation() == XidIdentity.UNKNOWN) {
      throw uri.problem(
          "the device does not say what it is, so its lines cannot be driven; plug it in again");
    }
    if (identity.isOldPad() && uri.text(POLARITY).isEmpty()) {
      throw uri.problem(
          "Cedrus' libraries disagree on which level raises this first-generation pad's lines;"
              + " measure it with no stimulator attached, and add ?polarity=normal or"
              + " ?polarity=inverted");
    }
    if (inverted && !identity.isOldPad()) {
      throw uri.problem("only first-generation pads take polarity=inverted; leave it out");
    }
  }

  private byte level(int code) {
    return (byte) (inverted ? ~code : code);
  }

  @Override
  public boolean isConnected() {
    return isOpen && link.isReady();
  }

  /** An old pad, which gets one byte at a time, acts on the code without the byte after it. */
  @Override
  public boolean raise(int code) {
    if (!isOpen) {
      return false;
    }
    setLines[CODE_INDEX] = level(code);
    return link.send(setLines) > CODE_INDEX;
  }

  /** It also waits out the pause after its command, so that the next pulse need not. */
  @Override
  public boolean lower() {
    if (!isOpen || link.send(resetLines) < resetLines.length) {
      return false;
    }
    link.awaitTurn();
    return true;
  }

  @Override
  public void abort() {
    link.abort();
  }

  @Override
  public void close() {
    if (isOpen) {
      isOpen = false;
      link.insist(resetLines);
    }
    link.serial.close();
  }
}
