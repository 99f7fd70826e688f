package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.extremal.InputException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large files are read in proportion, and those too large are refused. */
class MpsSizeTest {
  /** Reads files in a JVM of its own, and prints why each is refused. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          MpsFiles.read(Path.of(file));
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void filesThatWouldExhaustASmallHeapAreRefused(@TempDir Path folder) throws Exception {
    Path bomb = folder.resolve("bomb.mps.gz");
    byte[] mebibyte = MpsFiles.gzip("*\n".repeat(1 << 19));
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int k = 0; k < 4096; k++) {
        out.write(mebibyte);
      }
    }
    String rows =
        IntStream.range(0, 200_000)
            .mapToObj(i -> "E r" + i)
            .collect(Collectors.joining("\n", "ROWS\n", ""));
    Path tall = Files.writeString(folder.resolve("tall.mps"), rows);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                bomb.toString(),
                tall.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .contains("bomb.mps.gz: after gunzip the file is larger than the limit")
        .containsPattern("tall.mps:\\d+:1: the model has more than the limit of \\d+ rows");
  }

  @Test
  void tenTimesTheFileTakesAboutTenTimesTheMemory() {
    allocated(100);
    assertThat((double) allocated(20_000) / allocated(2_000)).isBetween(5.0, 15.0);
  }

  private static long allocated(int size) {
    StringBuilder text = new StringBuilder("ROWS\nN c\n");
    IntStream.range(0, size).forEach(i -> text.append("G r" + i + "\n"));
    text.append("COLUMNS\n");
    IntStream.range(0, size).forEach(j -> text.append("x" + j + " c 1 r" + j + " 2.5\n"));
    text.append("BOUNDS\n");
    IntStream.range(0, size).forEach(j -> text.append("UP b x" + j + " 7\n"));
    String file = text.append("ENDATA\n").toString();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    FiniteLp lp = MpsFiles.parse(file);
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    assertThat(lp.variables()).hasSize(size);
    return bytes;
  }
}
