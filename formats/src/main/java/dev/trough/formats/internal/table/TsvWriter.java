package dev.trough.formats.internal.table;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.output.Blocks;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * Writes a column of times in seconds and then one column for each channel, with every digit of its
 * float32 values. A header names its unit only if that is not µV.
 */
public final class TsvWriter {
  private static final int TIME_DECIMALS = 9;
  private static final double TICKS_PER_SECOND = 1e9;
  private static final Pattern FORMULA = Pattern.compile("^(?=[=+@-])");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"\\p{Cc}]");

  private final SignalInfo info;
  private final Writer out;
  private long sample;

  private TsvWriter(SignalInfo info, Writer out) {
    this.info = info;
    this.out = out;
  }

  public static void write(Blocks blocks, Writer out) throws IOException {
    SignalInfo info = blocks.recording().info();
    out.write(info.rateHz() > TimeColumn.LEAST_BELIEVABLE_RATE_HZ ? "time" : "time [s]");
    for (Channel channel : info.channels()) {
      out.write('\t' + heading(channel));
    }
    out.write('\n');
    blocks.forEach(new TsvWriter(info, out)::writeRows);
  }

  private static String heading(Channel channel) {
    boolean usual = channel.unit().equals(Channel.MICROVOLTS) && !Column.needsUnit(channel.label());
    boolean bare = usual || channel.unit().isEmpty();
    return cell(bare ? channel.label() : channel.label() + " [" + channel.unit() + "]");
  }

  /** Text that stays one cell, and that no spreadsheet takes for a formula. */
  public static String cell(String text) {
    String name = FORMULA.matcher(text).replaceFirst("'");
    return NEEDS_QUOTES.matcher(name).find() ? '"' + name.replace("\"", "\"\"") + '"' : name;
  }

  private void writeRows(float[] block, int frames) throws IOException {
    int channels = info.channelCount();
    StringBuilder rows = new StringBuilder();
    for (int frame = 0; frame < frames; frame++) {
      long ticks = Math.round(sample++ * TICKS_PER_SECOND / info.rateHz());
      rows.append(BigDecimal.valueOf(ticks, TIME_DECIMALS).stripTrailingZeros().toPlainString());
      for (int channel = 0; channel < channels; channel++) {
        rows.append('\t').append(block[frame * channels + channel]);
      }
      rows.append('\n');
    }
    out.append(rows);
  }
}
