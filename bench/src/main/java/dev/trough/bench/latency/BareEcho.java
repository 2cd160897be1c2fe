package dev.trough.bench.latency;

import com.fazecast.jSerialComm.SerialPort;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.workstation.latency.LatencyReport;
import dev.trough.workstation.latency.SimulatedWires;
import dev.trough.workstation.latency.WireTest;
import java.io.IOException;
import java.util.stream.LongStream;

/** The least that a Java program can do: write a byte to one port for each packet on the other. */
final class BareEcho {
  private static final int PACKET_BYTES = 105;
  private static final int READ_BYTES = 4096;
  private static final int READ_MILLIS = 100;
  private static final int AMPLIFIER_BAUD = 921_600;
  private static final int BOX_BAUD = 2_000_000;

  private BareEcho() {}

  static void run(SimulatedWires wires, int packets, LatencyReport report) throws IOException {
    long[] readNanos = new long[WireTest.LEAD_IN_PACKETS + packets];
    SerialPort box = open(wires.triggerUri(), BOX_BAUD);
    SerialPort amplifier = open(wires.amplifierUri(), AMPLIFIER_BAUD);
    try {
      echo(amplifier, box, readNanos);
      wires.collect(readNanos.length);
    } finally {
      amplifier.closePort();
      box.closePort();
    }
    long[] samples = LongStream.range(0, readNanos.length).toArray();
    long firstPacket = wires.firstPacket(samples, readNanos, samples.length);
    for (int answer = WireTest.LEAD_IN_PACKETS; answer < samples.length; answer++) {
      report.record(
          WireTest.WHOLE, wires.answerNanos(answer) - wires.dueNanos(firstPacket + answer));
    }
  }

  private static void echo(SerialPort amplifier, SerialPort box, long[] readNanos)
      throws IOException {
    byte[] input = new byte[READ_BYTES];
    byte[] output = new byte[1];
    int waitingBytes = 0;
    int answers = 0;
    while (answers < readNanos.length) {
      int count = amplifier.readBytes(input, input.length);
      long nowNanos = System.nanoTime();
      if (count < 0) {
        throw new IOException("the simulated amplifier went away");
      }
      for (waitingBytes += count;
          waitingBytes >= PACKET_BYTES && answers < readNanos.length;
          waitingBytes -= PACKET_BYTES) {
        output[0] = (byte) 1;
        box.writeBytes(output, 1);
        readNanos[answers++] = nowNanos;
      }
    }
  }

  private static SerialPort open(String uri, int baud) throws IOException {
    SerialPort port = SerialPort.getCommPort(DeviceUri.parse(uri).address());
    port.setBaudRate(baud);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, 0);
    if (!port.openPort()) {
      throw new IOException(uri + " cannot be opened");
    }
    port.flushIOBuffers();
    return port;
  }
}
