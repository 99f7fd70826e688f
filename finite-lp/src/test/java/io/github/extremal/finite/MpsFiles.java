package io.github.extremal.finite;

import io.github.extremal.io.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/** The MPS files among the test resources, and ways to read them. */
final class MpsFiles {
  private MpsFiles() {}

  static Path path(String name) {
    try {
      return Path.of(Objects.requireNonNull(MpsFiles.class.getResource(name)).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(name, e);
    }
  }

  static String text(String name) {
    return Source.read(path(name), name).text();
  }

  static FiniteLp read(Path file) {
    return new MpsReader().read(Source.read(file, file.getFileName().toString()));
  }

  static FiniteLp parse(String text) {
    return new MpsReader().read(Source.of("test.mps", text));
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
