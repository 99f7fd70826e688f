package io.github.extremal.cli.internal.process;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/**
 * Standard output. When its reader has gone, as {@code head} does, it drops what is written. Any
 * other fault, such as a full disk, is passed on.
 */
final class ResultStream extends FilterOutputStream {
  private volatile boolean unread;

  ResultStream(OutputStream out) {
    super(out);
  }

  /** Whether a write has found the pipe closed. */
  boolean isUnread() {
    return unread;
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      if (!unread) {
        out.write(bytes, from, length);
      }
    } catch (IOException e) {
      unread = isBrokenPipe(String.valueOf(e.getMessage()));
      if (!unread) {
        throw e;
      }
    }
  }

  /**
   * Java gives only the system's message, which may be translated. A spare pipe shows what it is.
   */
  private static boolean isBrokenPipe(String message) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      if (message.equals(e.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe"); // On Windows the spare pipe is a socket.
  }
}
