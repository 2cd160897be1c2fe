package dev.trough.bridge.internal.record;

import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.RecordingLock;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The files of a run. Tests and simulations put a full, a slow or an imagined disk here. */
@FunctionalInterface
public interface Disk {
  Disk REAL =
      path ->
          FileChannel.open(
              path,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);

  /** Fails if the file exists. */
  SeekableByteChannel create(Path path) throws IOException;

  /** Returns once what was written would outlast a power cut. */
  default void force(SeekableByteChannel channel) throws IOException {
    if (channel instanceof FileChannel file) {
      file.force(false);
    }
  }

  /** Refuses a file that may not be written. */
  default void check(Destination destination) throws IOException {
    destination.check(destination.path());
  }

  /** Keeps other commands from replacing this recording, until the claim is closed. */
  default AutoCloseable claim(Path header) throws IOException {
    return RecordingLock.claim(header);
  }

  default boolean exists(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  default void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  /** Puts {@code draft} in the place of {@code target}, in one step. */
  default void move(Path draft, Path target) throws IOException {
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  default long freeBytes(Path folder) {
    return folder.toFile().getUsableSpace();
  }
}
