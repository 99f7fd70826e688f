package io.github.extremal.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.io.Source;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadingWorkTest {
  @Test
  void workGrowsInProportionToTheFile() {
    assertThat((double) ring(5000).steps() / ring(500).steps()).isBetween(9.0, 11.0);
  }

  /** A network whose balance rows each pick their own arcs from the set of all. */
  private static ModFile ring(int nodes) {
    StringBuilder data = new StringBuilder("param n := " + nodes + "; param : E : cost :=");
    for (int i = 1; i <= nodes; i++) {
      data.append('\n').append(i).append(' ').append(i % nodes + 1).append(" 2.5");
    }
    String model =
        """
        param n; set V := 1..n; set E within {i in V, j in V: i <> j}; param cost{E};
        var f{E} >= 0;
        minimize total: sum{(i, j) in E} cost[i,j]*f[i,j];
        balance{v in V: v in setof{(i, j) in E} i}: sum{(v, j) in E} f[v,j] = sum{(i, v) in E} f[i,v];
        """;
    return ModFile.read(
        Source.of("m.mod", model), List.of(Source.of("d.dat", data + ";")), Map.of());
  }
}
