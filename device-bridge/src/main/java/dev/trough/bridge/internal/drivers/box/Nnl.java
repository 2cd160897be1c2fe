package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * NordicNeuroLab's SyncBox. It is put in computer mode and started; a box that does not answer is
 * taken to be run from its front panel, and only listened to.
 */
public final class Nnl extends SerialSyncBox {
  public static final Driver DRIVER =
      Driver.of("nnl:PORT", "NordicNeuroLab SyncBox", "mode", "volumes", "slices", "tr", "baud")
          .onSerialPort()
          .asSyncBox(Nnl::new);

  private static final int BAUD = 57_600;
  private static final int FIELD_MOST = 9999;
  private static final int USUAL_TR_MILLIS = 2000;
  private static final int LONGEST_PULSE_MILLIS = 100;
  private static final Duration ECHO_TIME = Duration.ofMillis(700);

  private final DeviceUri uri;
  private final String mode;
  private final String configuration;
  private boolean inComputerMode;

  private Nnl(DeviceUri uri, Host host) {
    super(new SerialLink(uri, host, BAUD), Letters::new);
    this.uri = uri;
    mode = uri.choice("mode", "scanner", "simulate", "listen");
    int trMillis = uri.integer("tr", USUAL_TR_MILLIS, 2, FIELD_MOST);
    int volumes = uri.integer("volumes", FIELD_MOST, 1, FIELD_MOST);
    int slices = uri.integer("slices", 1, 1, FIELD_MOST);
    int pulseMillis = Math.clamp(trMillis / slices / 2, 1, LONGEST_PULSE_MILLIS);
    int followsScanner = mode.equals("simulate") ? 0 : 1;
    // The constant fields ask for a trigger on slice 1 of every volume.
    configuration =
        IntStream.of(0, volumes, slices, pulseMillis, trMillis, 1, 1, 0, 0, 0, 0, followsScanner)
            .mapToObj(field -> String.format(Locale.ROOT, "%04d", field))
            .collect(Collectors.joining());
  }

  @Override
  void handshake() {
    inComputerMode = !mode.equals("listen") && echoes("C");
    if (!inComputerMode) {
      if (mode.equals("simulate")) {
        throw uri.problem("the SyncBox does not answer; check its cable and its power");
      }
      return;
    }
    if (echoes("R") && link.send(configuration)) {
      // The reply's content is not documented, so it must not be mistaken for events.
      link.await(reply -> reply.length() >= configuration.length(), ECHO_TIME);
    }
    link.send("S"); // Its echo is left to the decoder, since the first trigger may come with it.
  }

  @Override
  public void close() {
    if (inComputerMode && link.send("A")) {
      link.await(reply -> reply.contains("A"), ECHO_TIME);
      link.send("D");
    }
    inComputerMode = false;
    super.close();
  }

  private boolean echoes(String command) {
    return link.send(command)
        && link.await(reply -> reply.contains(command), ECHO_TIME).isPresent();
  }

  /** {@code s} is the scanner, and {@code a} to {@code d} are the grips' buttons. */
  private static final class Letters implements EventDecoder {
    private final BoxEvents events = new BoxEvents();

    @Override
    public int onByte(int received, long arrivalNanos, EventSink sink) {
      if (received != 's' && (received < 'a' || received > 'd')) {
        return 0;
      }
      MarkerText event =
          received == 's' ? events.scannerPulse() : events.button(received - 'a' + 1);
      sink.onEvent(event, arrivalNanos);
      return 1;
    }
  }
}
