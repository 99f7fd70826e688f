package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * The Netlib files in the folder that {@code -Dextremal.netlib} names. Its {@code expected.tsv} has
 * a heading, then the name, status, objective, rows and columns of each {@code NAME.mps.gz}.
 */
@EnabledIfSystemProperty(named = "extremal.netlib", matches = ".+")
class NetlibTest {
  private final Path folder = Path.of(System.getProperty("extremal.netlib", ""));
  private final Solver solver = Solver.create();

  @Test
  void theHeapIsNoMoreThanOneGibibyte() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);
  }

  @TestFactory
  Stream<DynamicTest> eachFileMeetsItsExpectedValueWithACertificate() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("expected.tsv"));
    assertThat(lines).hasSizeGreaterThan(1);
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(fields -> dynamicTest(fields[0], () -> check(fields)));
  }

  private void check(String[] expected) {
    String file = expected[0] + ".mps.gz";
    FiniteLp lp = new MpsReader().read(Source.read(folder.resolve(file), file));
    assertThat(lp.rows()).hasSize(Integer.parseInt(expected[3]));
    assertThat(lp.variables()).hasSize(Integer.parseInt(expected[4]));
    Result result = solver.solve(lp);
    assertThat(result.status().name()).isEqualToIgnoringCase(expected[1]);
    if (!expected[2].isEmpty()) {
      assertThat(result.objective().orElseThrow())
          .isCloseTo(Double.parseDouble(expected[2]), withinPercentage(100 * 1e-8));
    }
    new Certificates(lp).verify(result);
  }
}
