package dev.trough.workstation.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar: redrawn in place on a terminal, a line every few seconds in a log. */
public final class Progress implements AutoCloseable {
  private static final Duration SILENT_START = Duration.ofSeconds(1);
  private static final int TERMINAL_REDRAW_MILLIS = 200;
  private static final int LOG_REDRAW_MILLIS = 5_000;
  private static final int WIDTH_COLUMNS = 79;

  private final PrintWriter err;
  private final String task;
  private final long totalSteps;
  private final long startNanos = System.nanoTime();
  private long doneSteps;
  private @Nullable ProgressBar bar;
  private volatile String lastLine = "";

  Progress(PrintWriter err, String task, long totalSteps) {
    this.err = err;
    this.task = Terminal.oneLine(task);
    this.totalSteps = totalSteps;
  }

  public synchronized void advance(long steps) {
    doneSteps += steps;
    if (bar != null) {
      bar.stepTo(doneSteps);
    } else if (doneSteps < totalSteps && System.nanoTime() - startNanos > SILENT_START.toNanos()) {
      bar = show();
    }
  }

  /** For work whose total was only an upper bound. */
  public synchronized void complete() {
    advance(totalSteps - doneSteps);
  }

  private ProgressBar show() {
    boolean inPlace = Terminal.isInteractive();
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(totalSteps)
        .startsFrom(doneSteps, Duration.ofNanos(System.nanoTime() - startNanos))
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(inPlace ? TERMINAL_REDRAW_MILLIS : LOG_REDRAW_MILLIS)
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(line, inPlace), WIDTH_COLUMNS))
        .build();
  }

  private void draw(String line, boolean inPlace) {
    if (line.equals(lastLine)) {
      return;
    }
    lastLine = line;
    err.print(inPlace ? "\r" + line : line + System.lineSeparator());
    err.flush();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      if (Terminal.isInteractive()) {
        err.println();
      }
    }
  }
}
