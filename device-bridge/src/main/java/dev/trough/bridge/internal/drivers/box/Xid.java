package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;

/** Cedrus' XID devices: StimTracker, c-pod, Lumina and response pads. This class is their input. */
public final class Xid extends SerialSyncBox {
  public static final Driver DRIVER =
      Driver.of("xid:PORT", "Cedrus XID devices", "inputs", "trigger", XidOutput.POLARITY, "baud")
          .onSerialPort()
          .asSyncBox((uri, host) -> new Xid(uri, new XidLink(uri, host)))
          .asTriggerOutput(XidOutput::new);

  /** Light sensors, keys, audio left, microphone, audio right and scanner. */
  private static final String ALL_INPUTS = "ABCDKLMRT";

  private final XidLink commands;
  private final String inputs;

  private Xid(DeviceUri uri, XidLink commands) {
    super(commands.serial, () -> new XidEvents(uri, commands.identity()));
    this.commands = commands;
    inputs = uri.text("inputs").orElse(ALL_INPUTS);
    if (!inputs.matches("[A-Za-z]*")) {
      throw uri.badSetting("inputs", "the letters of the inputs to report, such as KT");
    }
  }

  @Override
  void handshake() {
    if (commands.identify().hasSelectableInputs()) {
      inputs.chars().forEach(letter -> commands.require("iu" + (char) letter + "1"));
    }
  }
}
