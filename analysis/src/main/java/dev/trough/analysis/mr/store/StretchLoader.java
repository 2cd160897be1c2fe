package dev.trough.analysis.mr.store;

import dev.trough.analysis.numeric.TraceFile;
import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.internal.mr.CentredDecimator;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Recording;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Reads one unbroken stretch of a recording into trace files, at the working rate. */
final class StretchLoader implements Consumer<Frame> {
  private static final int BLOCK_FRAMES = 4096;

  private final List<TraceFile> files;
  private final List<ChannelWatch> watches;
  private final int factor;
  private final CentredDecimator decimator;
  private final int[] codeChannels;
  private final float[][] codes;
  private final float[][] block;
  private int blockFrames;
  private int framesStored;

  StretchLoader(
      Recording recording,
      List<TraceFile> files,
      List<ChannelWatch> watches,
      int factor,
      double[] taps) {
    this.files = files;
    this.watches = watches;
    this.factor = factor;
    decimator = new CentredDecimator(watches.size(), factor, taps);
    block = new float[watches.size()][BLOCK_FRAMES];
    codeChannels =
        IntStream.range(0, watches.size())
            .filter(index -> recording.info().channels().get(index).type() == ChannelType.TRIGGER)
            .toArray();
    codes = new float[codeChannels.length][taps.length + 1];
  }

  void read(Recording recording, int samples, LongConsumer progress) {
    int channels = watches.size();
    ChannelWatch[] watch = watches.toArray(ChannelWatch[]::new);
    float[] frames = new float[BLOCK_FRAMES * channels];
    Frame frame = new Frame(channels);
    for (int done = 0; done < samples; ) {
      int count = recording.read(frames, Math.min(BLOCK_FRAMES, samples - done));
      if (count == 0) {
        throw new BadInputException("the file ends before its last sample; copy it again");
      }
      for (int offset = 0; offset < count * channels; offset += channels, done++) {
        for (int channel = 0; channel < channels; channel++) {
          frames[offset + channel] = watch[channel].accept(done, frames[offset + channel]);
        }
        frame.copyFrom(frames, offset);
        keepCodes(frame, done);
        decimator.push(frame, this);
      }
      progress.accept(count);
    }
    decimator.flush(frame, this);
    storeBlock();
  }

  /** Trigger codes must not be filtered: each working sample keeps the highest one it covers. */
  private void keepCodes(Frame frame, int sample) {
    for (int i = 0; i < codes.length; i++) {
      int slot = sample / factor % codes[i].length;
      float code = frame.get(codeChannels[i]);
      codes[i][slot] = sample % factor == 0 ? code : Math.max(code, codes[i][slot]);
    }
  }

  @Override
  public void accept(Frame decimated) {
    for (int channel = 0; channel < block.length; channel++) {
      block[channel][blockFrames] = decimated.get(channel);
    }
    for (int i = 0; i < codes.length; i++) {
      int slot = (framesStored + blockFrames) % codes[i].length;
      block[codeChannels[i]][blockFrames] = codes[i][slot];
    }
    if (++blockFrames == BLOCK_FRAMES) {
      storeBlock();
    }
  }

  private void storeBlock() {
    for (TraceFile file : files) {
      for (int channel = 0; channel < block.length; channel++) {
        file.channel(channel).store(framesStored, block[channel], blockFrames);
      }
    }
    framesStored += blockFrames;
    blockFrames = 0;
  }
}
