package dev.trough.sim.box;

import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;

/** A second-generation Cedrus StimTracker, with the scanner on input T and buttons on input K. */
final class XidBox extends SimulatedBox {
  private static final int BAUD = 115_200;
  private static final int LONGEST_COMMAND = 6;
  private static final long FORGET_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final StringBuilder command = new StringBuilder();
  private final BitSet reportedInputs = new BitSet();
  private long timerZeroNanos = world.nanos();
  private long lastByteNanos;
  private int pulseMillis;
  private int lines;
  private long lineChanges;

  XidBox(World world) {
    super(world, "xid", world.serial(BAUD, true));
  }

  @Override
  void onByte(int received, long arrivalNanos) {
    // Commands other than those for the lines come byte by byte, and a busy machine can part them.
    long patienceNanos = command.indexOf("m") == 0 ? FORGET_NANOS : 3 * FORGET_NANOS;
    if (arrivalNanos - lastByteNanos > patienceNanos) {
      command.setLength(0);
    }
    lastByteNanos = arrivalNanos;
    if (command.append((char) received).length() < length()) {
      return;
    }
    switch (command.charAt(0)) {
      case '_' -> answer();
      case 'm' -> drive(arrivalNanos);
      case 'e' -> timerZeroNanos = arrivalNanos;
      case 'i' -> reportedInputs.set(command.charAt(2), command.charAt(3) == '1');
      default -> {}
    }
    command.setLength(0);
  }

  /** How long the command is, as far as its first bytes tell. */
  private int length() {
    char second = command.length() > 1 ? command.charAt(1) : 0;
    return switch (command.charAt(0)) {
      case '_', 'c' -> 3;
      case 'e' -> 2;
      case 'i' -> 4;
      case 'm' -> second == 'p' ? LONGEST_COMMAND : second == 'h' ? 4 : 2;
      default -> 1;
    };
  }

  private void answer() {
    switch (command.toString()) {
      case "_c1" -> wire.send("_xid0");
      case "_d2" -> wire.send("S");
      case "_d3" -> wire.send("1");
      case "_d4" -> wire.send("2");
      case "_mp" -> wire.send("_mp" + littleEndian(pulseMillis));
      case "_e5" -> wire.send("_e5" + littleEndian(timerMillis()));
      default -> {}
    }
  }

  private void drive(long arrivalNanos) {
    int argument = 0;
    for (int index = command.length() - 1; index >= 2; index--) {
      argument = argument << Byte.SIZE | command.charAt(index);
    }
    if (command.charAt(1) == 'p') {
      pulseMillis = argument;
      return;
    }
    change(argument, arrivalNanos);
    if (argument != 0 && pulseMillis > 0) {
      long thisChange = lineChanges;
      schedule(
          () -> endPulse(thisChange), arrivalNanos + TimeUnit.MILLISECONDS.toNanos(pulseMillis));
    }
  }

  private void endPulse(long change) {
    if (change == lineChanges) {
      change(0, world.nanos());
    }
  }

  private void change(int code, long nanos) {
    lineChanges++;
    if (code != lines) {
      lines = code;
      setLines(code, nanos);
    }
  }

  @Override
  void sendPulse() {
    report('T', 0);
  }

  @Override
  void sendButton(int button) {
    report('K', button);
  }

  private void report(char input, int key) {
    if (reportedInputs.get(input)) {
      String start = "o" + input + (char) key;
      String end = littleEndian(timerMillis()) + "\0";
      wire.send(start + "1" + end + start + "0" + end);
    }
  }

  private int timerMillis() {
    return (int) TimeUnit.NANOSECONDS.toMillis(world.nanos() - timerZeroNanos);
  }

  private static String littleEndian(int value) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return new String(bytes.putInt(value).array(), StandardCharsets.ISO_8859_1);
  }
}
