package dev.trough.bridge.internal.drivers;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.internal.drivers.actiview.ActiView;
import dev.trough.bridge.internal.drivers.box.Forp;
import dev.trough.bridge.internal.drivers.box.Nnl;
import dev.trough.bridge.internal.drivers.box.TriggerBox;
import dev.trough.bridge.internal.drivers.box.Xid;
import dev.trough.bridge.internal.drivers.cyton.Cyton;
import dev.trough.bridge.internal.drivers.eegdev.Eegdev;
import dev.trough.bridge.internal.drivers.egi.Egi;
import dev.trough.bridge.internal.drivers.fieldtrip.FieldTrip;
import dev.trough.bridge.internal.drivers.freeeeg.FreeEeg;
import dev.trough.bridge.internal.drivers.lsl.LslAmplifier;
import dev.trough.bridge.internal.drivers.neurone.NeurOne;
import dev.trough.bridge.internal.drivers.rda.Rda;
import dev.trough.bridge.internal.drivers.replay.FileReplay;
import java.util.List;

/** The drivers that come with Trough. */
public final class Drivers {
  public static final List<Driver> BUILT_IN =
      List.of(
          Cyton.DRIVER,
          Cyton.DAISY_DRIVER,
          FreeEeg.DRIVER_32,
          FreeEeg.DRIVER_128,
          Rda.DRIVER,
          NeurOne.DRIVER,
          Egi.DRIVER,
          ActiView.DRIVER,
          FieldTrip.DRIVER,
          Eegdev.DRIVER,
          LslAmplifier.DRIVER,
          FileReplay.DRIVER,
          TriggerBox.DRIVER,
          Xid.DRIVER,
          Nnl.DRIVER,
          Forp.DRIVER);

  private Drivers() {}
}
