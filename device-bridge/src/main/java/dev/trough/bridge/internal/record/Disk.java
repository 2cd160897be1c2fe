package dev.trough.bridge.internal.record;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Makes the files of a recording. Tests put a full or a slow disk here. */
@FunctionalInterface
public interface Disk {
  Disk REAL =
      path -> FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

  /** Fails if the file exists. */
  SeekableByteChannel create(Path path) throws IOException;
}
