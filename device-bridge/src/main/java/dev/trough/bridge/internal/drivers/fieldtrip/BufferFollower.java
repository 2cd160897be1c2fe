package dev.trough.bridge.internal.drivers.fieldtrip;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.WaitingMarkers;
import java.nio.ByteBuffer;

/**
 * Keeps up with a buffer: waits for more, fetches the new events, then the new samples. A poll
 * takes one step of that, so it never waits for more than one read.
 */
final class BufferFollower {
  static final String RESTARTED = "the FieldTrip buffer was emptied or begun anew; following it";
  static final String GARBLED =
      "the FieldTrip buffer's reply does not fit its request or its header; connecting again";
  static final String EVENTS_LOST =
      "the FieldTrip buffer dropped events before they could be read, so markers are missing; it"
          + " keeps only 100";

  private static final int WAIT_MILLIS = 50;
  private static final int KEPT_EVENTS = 100;
  private static final int DATA_PREFIX_BYTES = 16;
  private static final int COUNT_OFFSET = 4;
  private static final int TYPE_OFFSET = 8;
  private static final int MOST_DATA_BYTES = 4 << 20;

  private enum Request {
    NONE,
    WAIT,
    EVENTS,
    DATA
  }

  private final Link link;
  private final BufferExchange exchange;
  private final double[] scales;
  private final float[] frame;
  private final long mostSamples;
  private final BufferEvents eventReader = new BufferEvents();
  private final WaitingMarkers markers = new WaitingMarkers();

  private Request pending = Request.NONE;
  private long askedCount;
  private long samples;
  private long events;
  private long nextSample;
  private long nextEvent;

  /** Samples that the buffer no longer has, until the next ones show that it was not emptied. */
  private long skipped;

  private boolean begun;

  /** Begins after what the buffer held at the time of its header. */
  BufferFollower(Link link, BufferExchange exchange, BufferHeader header, double[] scales) {
    this.link = link;
    this.exchange = exchange;
    this.scales = scales.clone();
    frame = new float[scales.length];
    mostSamples =
        Math.min(Math.round(header.rateHz()), MOST_DATA_BYTES / (frame.length * Double.BYTES));
    samples = header.samples();
    events = header.events();
    nextSample = samples;
    nextEvent = events;
  }

  int poll(SampleSink sink) {
    if ((pending == Request.NONE && !ask()) || !exchange.read(link)) {
      return Amplifier.LINK_LOST;
    }
    if (exchange.isBroken()) {
      return lose(GARBLED, sink);
    }
    if (!exchange.hasReply()) {
      return 0;
    }
    int frames;
    if (pending == Request.WAIT) {
      frames = onCounts(sink);
    } else {
      frames = pending == Request.EVENTS ? onEvents(sink) : onData(sink);
    }
    pending = Request.NONE;
    return frames;
  }

  private boolean ask() {
    if (nextEvent < events) {
      pending = Request.EVENTS;
      askedCount = Math.min(events - nextEvent, KEPT_EVENTS);
      return exchange.askForEvents(link, nextEvent, nextEvent + askedCount - 1);
    }
    if (nextSample < samples) {
      pending = Request.DATA;
      askedCount = Math.min(samples - nextSample, mostSamples);
      return exchange.askForData(link, nextSample, nextSample + askedCount - 1);
    }
    pending = Request.WAIT;
    return exchange.askToWait(link, nextSample, nextEvent, WAIT_MILLIS);
  }

  private int onCounts(SampleSink sink) {
    if (!exchange.isOk()) {
      return lose(RESTARTED, sink);
    }
    if (exchange.payloadBytes() < 2 * Integer.BYTES) {
      return lose(GARBLED, sink);
    }
    samples = BufferValues.unsigned(exchange.payload(), 0);
    events = BufferValues.unsigned(exchange.payload(), Integer.BYTES);
    if (events < nextEvent) {
      nextEvent = 0;
    }
    return samples < nextSample ? lose(RESTARTED, sink) : 0;
  }

  private int onEvents(SampleSink sink) {
    if (!exchange.isOk()) {
      nextEvent = Math.max(events - KEPT_EVENTS, nextEvent + 1);
      sink.onWarning(EVENTS_LOST);
      return 0;
    }
    if (!eventReader.read(exchange.payload(), exchange.payloadBytes(), markers, sink)) {
      return lose(GARBLED, sink);
    }
    nextEvent += askedCount;
    if (begun && skipped == 0) {
      markers.deliver(nextSample, sink);
    }
    return 0;
  }

  /** The buffer does not say what it still has, so that is sought in steps. */
  private static long passedOver(long outstanding) {
    return Math.max(1, outstanding / 8);
  }

  private int onData(SampleSink sink) {
    if (!exchange.isOk()) {
      long count = passedOver(samples - nextSample);
      skipped += count;
      nextSample += count;
      return 0;
    }
    ByteBuffer data = exchange.payload();
    int type = data.getInt(TYPE_OFFSET);
    int step = BufferValues.bytes(type);
    if (!BufferValues.isNumeric(type)
        || data.getInt(0) != frame.length
        || data.getInt(COUNT_OFFSET) != askedCount
        || exchange.payloadBytes() < DATA_PREFIX_BYTES + askedCount * frame.length * step) {
      return lose(GARBLED, sink);
    }
    if (skipped > 0) {
      sink.onGap(skipped);
      skipped = 0;
    }
    int at = DATA_PREFIX_BYTES;
    for (int sample = 0; sample < askedCount; sample++) {
      for (int channel = 0; channel < frame.length; channel++, at += step) {
        frame[channel] = (float) (BufferValues.read(data, at, type) * scales[channel]);
      }
      markers.deliver(nextSample++, sink);
      sink.onFrame(frame);
    }
    begun = true;
    return (int) askedCount;
  }

  private static int lose(String warning, SampleSink sink) {
    sink.onWarning(warning);
    return Amplifier.LINK_LOST;
  }
}
