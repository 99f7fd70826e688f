package io.github.extremal.io;

import io.github.extremal.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads the bytes of a file, through gzip if it is compressed, up to the limit on size. */
final class FileBytes {
  /** The heap that one byte may need while it is decoded and made plain. */
  private static final int HEAP_PER_BYTE = 10;

  private static final int BUFFER = 1 << 16;

  private FileBytes() {}

  static byte[] read(Path path, String name) {
    if (Files.isDirectory(path)) {
      throw new InputException(name + ": this is a folder, not a file");
    }
    try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), 2)) {
      byte[] head = in.readNBytes(2);
      in.unread(head);
      if (head.length < 2 || head[0] != 0x1F || head[1] != (byte) 0x8B) {
        return upToLimit(in, name, "the file");
      }
      try (InputStream unzipped = new GZIPInputStream(in, BUFFER)) {
        return upToLimit(unzipped, name, "after gunzip the file");
      }
    } catch (NoSuchFileException e) {
      throw new InputException(name + ": no such file");
    } catch (AccessDeniedException e) {
      throw new InputException(name + ": permission denied");
    } catch (EOFException e) {
      throw new InputException(name + ": the gzip data is cut off before its end");
    } catch (ZipException e) {
      throw new InputException(name + ": the gzip data is damaged (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw new InputException(name + ": cannot be read (" + e.getMessage() + ")");
    }
  }

  private static byte[] upToLimit(InputStream in, String name, String what) throws IOException {
    int limit = Limits.inHeap(Limits.FILE_BYTES, HEAP_PER_BYTE);
    byte[] bytes = in.readNBytes(limit);
    if (in.read() >= 0) {
      String why = limit < Limits.FILE_BYTES ? " for this Java heap (-Xmx raises it)" : "";
      throw new InputException(
          name + ": " + what + " is larger than the limit of " + (limit >> 20) + " MiB" + why);
    }
    return bytes;
  }
}
