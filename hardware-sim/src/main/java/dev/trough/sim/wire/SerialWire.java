package dev.trough.sim.wire;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** A serial cable: a pseudo-terminal behind a link, whose name outlasts unplugging. */
public final class SerialWire implements Wire {
  private static final int GARBLE_MASK = 0x5B;
  private static final int LONGEST_TEXT = 1024;

  private final ByteBuffer scratch = ByteBuffer.allocateDirect(LONGEST_TEXT);
  private final AtomicInteger connections = new AtomicInteger();
  private final int baud;
  private final boolean needsBaud;
  private final Path folder;
  private final Path link;
  private volatile PseudoTerminal terminal;
  private volatile boolean hostPresent;
  private volatile boolean garbled;

  private SerialWire(int baud, boolean needsBaud) {
    this.baud = baud;
    this.needsBaud = needsBaud;
    terminal = new PseudoTerminal(baud);
    try {
      folder = Files.createTempDirectory("trough-sim-");
      link = Files.createSymbolicLink(folder.resolve("port"), Path.of(terminal.path()));
    } catch (IOException failure) {
      terminal.close();
      throw new UncheckedIOException(failure);
    }
  }

  /** A true serial line, which turns everything to noise when the host has the wrong rate. */
  public static SerialWire uart(int baud) {
    return new SerialWire(baud, true);
  }

  /** A USB device that only poses as a serial port, and works at any rate. */
  public static SerialWire usb(int nominalBaud) {
    return new SerialWire(nominalBaud, false);
  }

  @Override
  public String address() {
    return link.toString();
  }

  @Override
  public boolean hasHost() {
    boolean present = terminal.hasHost();
    connections.addAndGet(present && !hostPresent ? 1 : 0);
    hostPresent = present;
    garbled = needsBaud && hostPresent && terminal.baud() != baud;
    return hostPresent;
  }

  @Override
  public int receive(byte[] buffer, int waitMillis) {
    int count = terminal.read(buffer, waitMillis);
    boolean isNoise = count > 0 && needsBaud && terminal.baud() != baud;
    return isNoise ? 0 : count;
  }

  @Override
  public void send(ByteBuffer bytes) {
    for (int at = bytes.position(); garbled && at < bytes.limit(); at++) {
      bytes.put(at, (byte) ((bytes.get(at) ^ GARBLE_MASK) << 1));
    }
    if (hostPresent) {
      terminal.write(bytes);
    }
  }

  @Override
  public int connections() {
    return connections.get();
  }

  @Override
  public synchronized void send(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    if (hasHost()) {
      send(scratch.clear().put(bytes).flip());
    }
  }

  @Override
  public synchronized void unplug() {
    delete(link);
    terminal.close();
  }

  @Override
  public synchronized void replug() {
    unplug();
    terminal = new PseudoTerminal(baud);
    try {
      Files.createSymbolicLink(link, Path.of(terminal.path()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() {
    unplug();
    delete(folder);
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
