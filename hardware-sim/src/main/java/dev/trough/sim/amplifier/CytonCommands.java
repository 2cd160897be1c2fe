package dev.trough.sim.amplifier;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The commands of Cyton firmware 3.1. Most are answered only while the board is not streaming. */
final class CytonCommands {
  private static final String END = "$$$";
  private static final String CHANNELS = "12345678QWERTYUI";
  private static final String CHANNELS_OFF = "12345678qwertyui";
  private static final String CHANNELS_ON = "!@#$%^&*QWERTYUI";
  private static final String TEST_SIGNALS = "p-=p[]";
  private static final int TEST_SPEEDS = 3;
  private static final char RADIO_PREFIX = 0xF0;
  private static final char RADIO_STATUS = 0x07;
  private static final Map<Character, Integer> COMMAND_LENGTHS =
      Map.of('x', 9, 'z', 5, '~', 2, '/', 2, '`', 2, RADIO_PREFIX, 2);
  private static final List<String> MODES =
      List.of("default", "debug", "analog", "digital", "marker");
  private static final int HIGHEST_RATE_HZ = 16_000;
  private static final int SLOWEST_RATE_CODE = 6;
  private static final long RESET_NANOS = TimeUnit.MILLISECONDS.toNanos(510);
  private static final long COMMAND_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final CytonSettings board;
  private final Consumer<String> host;
  private final StringBuilder pending = new StringBuilder();
  private long pendingSinceNanos;
  private boolean resetting;
  private long resetSinceNanos;
  private int rateCode = SLOWEST_RATE_CODE;

  CytonCommands(CytonSettings board, Consumer<String> host) {
    this.board = board;
    this.host = host;
  }

  void onTime(long nowNanos) {
    if (resetting && nowNanos - resetSinceNanos >= RESET_NANOS) {
      resetting = false;
      String daisy = board.daisyFitted ? "On Daisy ADS1299 Device ID: 0x3E\n" : "";
      tell(
          "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\n"
              + daisy
              + "LIS3DH Device ID: 0x33\nFirmware: v3.1.2\n");
    }
    if (!pending.isEmpty() && nowNanos - pendingSinceNanos >= COMMAND_TIMEOUT_NANOS) {
      pending.setLength(0);
      reply("Timeout processing multi byte message - please send all commands at once as of v2");
    }
  }

  void onByte(char received, long nowNanos) {
    if (pending.isEmpty() && !COMMAND_LENGTHS.containsKey(received)) {
      onLetter(received, nowNanos);
      return;
    }
    if (pending.isEmpty()) {
      pendingSinceNanos = nowNanos;
    }
    char first = pending.append(received).charAt(0);
    if (pending.length() == COMMAND_LENGTHS.getOrDefault(first, 0)) {
      onLongCommand(first, received);
      pending.setLength(0);
    } else if ((first == 'x' && received == 'X') || (first == 'z' && received == 'Z')) {
      reply("Failure: too few chars");
      pending.setLength(0);
    }
  }

  private void onLetter(char letter, long nowNanos) {
    switch (letter) {
      case 'v' -> reset(nowNanos);
      case 'b' -> start();
      case 's' -> board.streaming = false;
      case 'V' -> tell("v3.1.2");
      case 'D' -> tell("060110");
      case '?' -> reply("\nBoard ADS Registers\nADS_ID, 00, 3E, 0, 0, 1, 1, 1, 1, 1, 0\n");
      case 'd' -> {
        board.restoreDefaults();
        reply("updating channel settings to default");
      }
      case 'c' -> removeDaisy();
      case 'C' -> attachDaisy();
      case '<', '>' -> setTimeStamps(letter == '<');
      case '0', '-', '=', 'p', '[', ']' -> setTestSignal(letter);
      default -> switchChannel(letter);
    }
  }

  private void onLongCommand(char first, char last) {
    switch (first) {
      case 'x' -> setChannel(last);
      case 'z' -> setLeadOff(last);
      case '~' -> setRate(last);
      case '/' -> setMode(last);
      case '`' -> board.hostMarker = last;
      default -> tell(last == RADIO_STATUS ? "Success: System is Up" : "Failure: not simulated");
    }
  }

  private void reset(long nowNanos) {
    board.streaming = false;
    board.daisyInUse = board.daisyFitted;
    board.restoreDefaults();
    resetting = true;
    resetSinceNanos = nowNanos;
  }

  private void start() {
    rateCode = SLOWEST_RATE_CODE;
    board.restartConverter();
    board.streaming = true;
  }

  private void removeDaisy() {
    if (board.daisyInUse) {
      reply("daisy removed");
    }
    board.daisyInUse = false;
  }

  private void attachDaisy() {
    String news = board.daisyFitted ? "daisy attached" : "no daisy to attach!";
    tell((board.daisyInUse || board.streaming ? "" : news) + (board.daisyFitted ? "16" : "8"));
    board.daisyInUse = board.daisyFitted;
  }

  private void setTimeStamps(boolean on) {
    board.timeStamps = on;
    board.stampsJustBegan = on;
    if (on) {
      host.accept(",");
    }
    reply(on ? "Time stamp ON" : "Time stamp OFF");
  }

  private void setTestSignal(char letter) {
    int signal = TEST_SIGNALS.indexOf(letter);
    Arrays.fill(board.inputs, signal < 0 ? CytonSettings.SHORTED_INPUT : CytonSettings.TEST_INPUT);
    board.testAmplitude = 1 + signal / TEST_SPEEDS;
    board.testSpeed = signal % TEST_SPEEDS;
    board.restartConverter();
    reply("Success: Configured internal test signal.");
  }

  private void switchChannel(char letter) {
    int channel = Math.max(CHANNELS_OFF.indexOf(letter), CHANNELS_ON.indexOf(letter));
    if (channel >= 0) {
      board.off[channel] = CHANNELS_OFF.indexOf(letter) >= 0;
      board.restartConverter();
    }
  }

  private void setChannel(char last) {
    int channel = CHANNELS.indexOf(pending.charAt(1));
    int gainCode = pending.charAt(3) - '0';
    if (last != 'X') {
      reply("Failure: Err: 9th char not X");
    } else if (channel < 0 || gainCode < 0 || gainCode >= CytonSettings.GAINS.size()) {
      reply("Failure: sample value out of bounds");
    } else {
      board.off[channel] = pending.charAt(2) == '1';
      board.gains[channel] = CytonSettings.GAINS.get(gainCode);
      board.inputs[channel] = pending.charAt(4) - '0';
      board.restartConverter();
      reply("Success: Channel set for " + (channel + 1));
    }
  }

  private void setLeadOff(char last) {
    int channel = CHANNELS.indexOf(pending.charAt(1));
    if (last != 'Z') {
      reply("Failure: Err: 5th char not Z");
    } else if (channel < 0) {
      reply("Failure: sample value out of bounds");
    } else {
      board.drivesReference[channel] = pending.charAt(2) == '1';
      board.drivesElectrode[channel] = pending.charAt(3) == '1';
      board.restartConverter();
      reply("Success: Lead off set for " + (channel + 1));
    }
  }

  private void setRate(char code) {
    if (code >= '0' && code <= '0' + SLOWEST_RATE_CODE) {
      rateCode = code - '0';
      board.restoreDefaults();
      reply("Success: Sample rate is " + (HIGHEST_RATE_HZ >> rateCode) + "Hz");
    } else if (code == '~') {
      tell("Success: Sample rate is " + (HIGHEST_RATE_HZ >> rateCode) + "Hz");
    } else {
      reply("Failure: sample value out of bounds");
    }
  }

  private void setMode(char code) {
    if (code >= '0' && code < '0' + MODES.size()) {
      board.mode = code - '0';
    }
    tell("Success: " + MODES.get(board.mode));
  }

  private void reply(String text) {
    if (!board.streaming) {
      tell(text);
    }
  }

  private void tell(String text) {
    host.accept(text + END);
  }
}
