package dev.trough.sim.virtual;

import dev.trough.bridge.internal.record.Disk;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A disk in virtual time, which can hang or fill up, and knows what a power cut would leave. */
public final class MemoryDisk implements Disk {
  private final VirtualTime time;
  private final Map<Path, MemoryFile> files = new LinkedHashMap<>();
  private long hangsUntilNanos;
  private long fullUntilNanos;
  private boolean refused;
  private Consumer<Path> refusal = _ -> {};

  public MemoryDisk(VirtualTime time) {
    this.time = time;
  }

  public void hangUntil(long endNanos) {
    hangsUntilNanos = Math.max(hangsUntilNanos, endNanos);
  }

  /** Until then a write stores half of its bytes, and fails. */
  public void fillUntil(long endNanos) {
    fullUntilNanos = endNanos;
  }

  /** Hears of each file for which a write fails. */
  public void onRefusal(Consumer<Path> hearer) {
    refusal = hearer;
  }

  public long sizeBytes(Path path) {
    return exists(path) ? Objects.requireNonNull(files.get(path)).size : 0;
  }

  public boolean hasRefused() {
    return refused;
  }

  /** In the order in which they were made. */
  public List<Path> paths() {
    return List.copyOf(files.keySet());
  }

  public byte[] bytes(Path path) {
    MemoryFile file = Objects.requireNonNull(files.get(path), path::toString);
    return Arrays.copyOf(file.bytes, file.size);
  }

  /** For how long the oldest byte that was never forced has been waiting. */
  public long unforcedNanos() {
    return files.values().stream()
        .filter(file -> file.isDirty)
        .mapToLong(file -> time.nanos() - file.dirtyNanos)
        .max()
        .orElse(0);
  }

  @Override
  public SeekableByteChannel create(Path path) throws IOException {
    MemoryFile file = new MemoryFile(path);
    if (files.putIfAbsent(path, file) != null) {
      throw new FileAlreadyExistsException(path.toString());
    }
    return file;
  }

  @Override
  public void force(SeekableByteChannel channel) {
    hang();
    ((MemoryFile) channel).isDirty = false;
  }

  @Override
  public void check(Destination destination) {}

  @Override
  public AutoCloseable claim(Path header) {
    return () -> {};
  }

  @Override
  public boolean exists(Path path) {
    return files.containsKey(path);
  }

  @Override
  public void delete(Path path) {
    files.remove(path);
  }

  @Override
  public void move(Path draft, Path target) {
    files.put(target, Objects.requireNonNull(files.remove(draft)));
  }

  @Override
  public long freeBytes(Path folder) {
    return Long.MAX_VALUE;
  }

  private void hang() {
    if (time.nanos() < hangsUntilNanos) {
      time.blockUntil(hangsUntilNanos);
    }
  }

  private final class MemoryFile implements SeekableByteChannel {
    private final Path path;
    private byte[] bytes = new byte[1 << 10];
    private int size;
    private int position;
    private boolean open = true;
    private boolean isDirty;
    private long dirtyNanos;

    MemoryFile(Path path) {
      this.path = path;
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
      hang();
      if (!open) {
        throw new ClosedChannelException();
      }
      boolean isFull = time.nanos() < fullUntilNanos;
      int count = isFull ? source.remaining() / 2 : source.remaining();
      if (position + count > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (position + count));
      }
      source.get(bytes, position, count);
      position += count;
      size = Math.max(size, position);
      dirtyNanos = isDirty ? dirtyNanos : time.nanos();
      isDirty = true;
      if (isFull) {
        refused = true;
        refusal.accept(path);
        throw new IOException("No space left on device");
      }
      return count;
    }

    @Override
    public int read(ByteBuffer target) {
      int count = Math.min(target.remaining(), size - position);
      target.put(bytes, position, count);
      position += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public SeekableByteChannel position(long newPosition) {
      position = (int) newPosition;
      return this;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public SeekableByteChannel truncate(long newSize) {
      size = (int) Math.min(size, newSize);
      position = Math.min(position, size);
      return this;
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close() {
      open = false;
    }
  }
}
