package dev.trough.formats.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A writer's claim on the files of one recording, which no command replaces while it lasts. It is
 * the system's lock on a hidden file beside them, and so ends with its process.
 *
 * <p>The lock is on a file of its own, which no reader opens: POSIX drops a process's lock when it
 * closes any descriptor of the file, and Windows keeps readers out of what is locked. For the same
 * reason this process looks its own claims up in a list before it opens a lock file.
 */
public final class RecordingLock implements AutoCloseable {
  /** Throws where the file system has no locks. */
  @FunctionalInterface
  interface Locking {
    boolean tryLock(FileChannel file, boolean shared) throws IOException;
  }

  private static final Locking SYSTEM =
      (file, shared) -> file.tryLock(0, Long.MAX_VALUE, shared) != null;
  private static final List<String> RECORDING_ENDINGS =
      List.of(".vhdr", ".eeg", ".vmrk", ".run.json", ".triggers.tsv");
  private static final String LOCK_ENDING = ".trough-lock";
  private static final int LONGEST_STEM_BYTES = 240;
  private static final String WITHOUT_LOCKS =
      "A recording is being written here, on a disk without locks. Delete this once it has"
          + " ended.\n";

  /** Another process holds the lock for an instant when it only looks. */
  private static final int ATTEMPTS = 20;

  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** Guarded by the class, as is every descriptor of a lock file. */
  private static final List<RecordingLock> HELD = new ArrayList<>();

  private final Path lockFile;
  private final Object identity;
  private final FileChannel channel;

  private RecordingLock(Path lockFile, Object identity, FileChannel channel) {
    this.lockFile = lockFile;
    this.identity = identity;
    this.channel = channel;
  }

  /**
   * Claims NAME.vhdr and its companions, whether they exist or not. Call it before deleting or
   * creating any of them, and close the claim after the last write.
   *
   * @throws BadInputException if they are claimed already
   */
  public static RecordingLock claim(Path header) throws IOException {
    return claim(header, SYSTEM);
  }

  static synchronized RecordingLock claim(Path file, Locking locking) throws IOException {
    Path lockFile =
        lockFileOf(file).orElseThrow(() -> new IllegalArgumentException("no recording: " + file));
    for (int attempt = 0; attempt < ATTEMPTS && !isHeldHere(lockFile); attempt++) {
      RecordingLock lock = tryClaim(lockFile, locking);
      if (lock != null) {
        HELD.add(lock);
        return lock;
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
    refuseIfHeld(file, lockFile, locking);
    throw inUse(file);
  }

  /** Refuses a file that is part of a claimed recording, or a link to such a one. */
  public static synchronized void refuseIfClaimed(Path file) throws IOException {
    for (Path name : Files.exists(file) ? List.of(file, file.toRealPath()) : List.of(file)) {
      Optional<Path> lockFile = lockFileOf(name);
      if (lockFile.isPresent()) {
        refuseIfHeld(file, lockFile.get(), SYSTEM);
      }
    }
  }

  /**
   * Replaces each key by its value, in order, or none if one is claimed. No run can start on their
   * names meanwhile.
   */
  public static synchronized void replace(Map<Path, Path> replacements) throws IOException {
    for (Path file : replacements.keySet()) {
      refuseIfClaimed(file);
    }
    List<RecordingLock> claims = new ArrayList<>();
    try {
      for (Path file : replacements.keySet()) {
        Optional<Path> lockFile = lockFileOf(file);
        if (lockFile.isPresent() && !isHeldHere(lockFile.get())) {
          claims.add(claim(file, SYSTEM));
        }
      }
      for (Map.Entry<Path, Path> pair : replacements.entrySet()) {
        Files.move(pair.getValue(), pair.getKey(), StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      claims.forEach(RecordingLock::close);
    }
  }

  /** Harmless a second time. The file goes first, so that nobody else's lock is on it by then. */
  @Override
  public void close() {
    synchronized (RecordingLock.class) {
      if (HELD.remove(this)) {
        CloseHelper.quietCloseAll(this::deleteIfOurs, channel);
      }
    }
  }

  private void deleteIfOurs() throws IOException {
    if (identity.equals(identityOf(lockFile))) {
      Files.delete(lockFile);
    }
  }

  /** Null if somebody else has the lock, or has just taken its file away. */
  private static @Nullable RecordingLock tryClaim(Path lockFile, Locking locking)
      throws IOException {
    boolean isNew = create(lockFile);
    FileChannel channel = null;
    try {
      Object identity = identityOf(lockFile);
      channel = FileChannel.open(lockFile, WRITE, NOFOLLOW_LINKS);
      if (take(channel, lockFile, isNew, locking) && identity.equals(identityOf(lockFile))) {
        RecordingLock lock = new RecordingLock(lockFile, identity, channel);
        channel = null;
        return lock;
      }
    } catch (NoSuchFileException justReleased) {
      return null;
    } catch (AccessDeniedException anotherUsers) {
      refuseIfHeld(lockFile, lockFile, locking);
      Files.deleteIfExists(lockFile);
    } finally {
      CloseHelper.quietClose(channel);
    }
    return null;
  }

  private static boolean create(Path lockFile) throws IOException {
    try {
      Files.createFile(lockFile);
      return true;
    } catch (FileAlreadyExistsException held) {
      return false;
    }
  }

  /** Without locks the file itself is the claim, and says so by not being empty. */
  private static boolean take(FileChannel channel, Path lockFile, boolean isNew, Locking locking)
      throws IOException {
    boolean isLocked;
    try {
      isLocked = locking.tryLock(channel, false);
    } catch (IOException noLocks) {
      if (isNew) {
        Files.writeString(lockFile, WITHOUT_LOCKS);
      }
      return isNew;
    }
    return isLocked && Files.size(lockFile) == 0;
  }

  private static void refuseIfHeld(Path file, Path lockFile, Locking locking) throws IOException {
    if (!Files.exists(lockFile, NOFOLLOW_LINKS)) {
      return;
    }
    if (isHeldHere(lockFile)) {
      throw inUse(file);
    }
    try (FileChannel channel = FileChannel.open(lockFile, READ, NOFOLLOW_LINKS)) {
      if (!locking.tryLock(channel, true)) {
        throw inUse(file);
      }
      if (channel.size() == 0) {
        return;
      }
    } catch (IOException cannotTell) {
      if (Files.notExists(lockFile, NOFOLLOW_LINKS)) {
        return;
      }
    }
    throw new BadInputException(
        file
            + " may belong to a recording that is being written, which this disk cannot tell;"
            + " choose another name or, if that run has ended, delete "
            + lockFile);
  }

  private static BadInputException inUse(Path file) {
    return new BadInputException(
        file
            + " belongs to a recording that is being written, and not even --force replaces it;"
            + " choose another name, or stop that run first");
  }

  private static boolean isHeldHere(Path lockFile) throws IOException {
    try {
      Object identity = identityOf(lockFile);
      return HELD.stream().anyMatch(lock -> lock.identity.equals(identity));
    } catch (NoSuchFileException free) {
      return false;
    }
  }

  /** The same for every spelling of the path. Windows has no file keys. */
  private static Object identityOf(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS).fileKey();
    return key == null ? file.toRealPath() : key;
  }

  /** Empty for a name that no file of a recording has. */
  private static Optional<Path> lockFileOf(Path file) {
    String name = FileNames.name(file);
    if (name.endsWith(LOCK_ENDING)) {
      return Optional.of(file);
    }
    for (String ending : RECORDING_ENDINGS) {
      int stemLength = name.length() - ending.length();
      if (name.regionMatches(true, stemLength, ending, 0, ending.length())) {
        return Optional.of(file.resolveSibling(lockName(name.substring(0, stemLength))));
      }
    }
    return Optional.empty();
  }

  private static String lockName(String stem) {
    byte[] bytes = stem.getBytes(StandardCharsets.UTF_8);
    return "."
        + (bytes.length > LONGEST_STEM_BYTES ? UUID.nameUUIDFromBytes(bytes).toString() : stem)
        + LOCK_ENDING;
  }
}
