package io.github.extremal.report.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A write that happens whole or not at all: to a draft beside the file, which is then renamed. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes UTF-8. A link is followed, and a file that is replaced keeps its permissions. */
  public static void write(Path file, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder");
    }
    if (exists && !Files.isRegularFile(file)) { // A pipe or a device must not be renamed away.
      Files.write(file, bytes);
      return;
    }
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString(), null, "it is read-only");
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path draft = target.resolveSibling(".extremal-" + UUID.randomUUID() + ".tmp");
    FileChannel channel = create(draft, file);
    try {
      try (channel) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
          channel.write(buffer);
        }
        channel.force(false);
      }
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Opens the draft. A fault names the user's file, since the draft means nothing to them. */
  private static FileChannel create(Path draft, Path file) throws IOException {
    try {
      return FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(file.toString(), null, "its folder is read-only");
    } catch (FileSystemException e) {
      throw new FileSystemException(file.toString(), null, e.getReason());
    }
  }
}
