package org.example.semidefinite;

import io.github.extremal.Problem;
import io.github.extremal.io.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Semidefinite programs for the tests, all through the reader. */
final class Programs {
  record Edge(int from, int to) {}

  private Programs() {}

  static Problem<?> model(String name) {
    return new SdpaReader().read(Source.read(Path.of("models", name + ".dat-s"), name));
  }

  /** A file's text, with a slash for each line break. */
  static Problem<?> parse(String text) {
    return new SdpaReader().read(Source.of("test", text.replace('/', '\n')));
  }

  /** The vertices 1 to n on a circle, each joined to those that lie the given distances ahead. */
  static List<Edge> circulant(int n, int... distances) {
    List<Edge> edges = new ArrayList<>();
    for (int distance : distances) {
      IntStream.range(0, n).forEach(i -> edges.add(new Edge(i + 1, (i + distance) % n + 1)));
    }
    return edges;
  }

  static List<Edge> petersen() {
    List<Edge> edges = new ArrayList<>(circulant(5, 1));
    circulant(5, 2).forEach(e -> edges.add(new Edge(e.from + 5, e.to + 5)));
    IntStream.rangeClosed(1, 5).forEach(i -> edges.add(new Edge(i, i + 5)));
    return edges;
  }

  /** Cliques of 3 vertices, and random edges between them that spare the first vertex of each. */
  static List<Edge> coveredByTriangles(int triangles, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 3 * triangles; i++) {
      for (int j = 0; j < i; j++) {
        if (i / 3 == j / 3 || (i % 3 + j % 3 > 0 && random.nextInt(3) == 0)) {
          edges.add(new Edge(j + 1, i + 1));
        }
      }
    }
    return edges;
  }

  /** The least t for which tI - J, with any numbers added on the edges, is semidefinite. */
  static Problem<?> lovasz(int n, List<Edge> edges) {
    StringBuilder text = header(n, "1" + " 0".repeat(edges.size()), edges.size() + 1);
    for (int i = 1; i <= n; i++) {
      entry(text, 1, i, i, 1);
      for (int j = i; j <= n; j++) {
        entry(text, 0, i, j, 1);
      }
    }
    for (int k = 0; k < edges.size(); k++) {
      entry(text, k + 2, edges.get(k).from, edges.get(k).to, 1);
    }
    return parse(text.toString());
  }

  /** The least trace of a diagonal matrix above a quarter of a regular graph's Laplacian. */
  static Problem<?> maxCut(int n, List<Edge> edges) {
    StringBuilder text = header(n, "1 ".repeat(n), n);
    for (int i = 1; i <= n; i++) {
      entry(text, i, i, i, 1);
      entry(text, 0, i, i, edges.size() / (2.0 * n));
    }
    edges.forEach(edge -> entry(text, 0, edge.from, edge.to, -0.25));
    return parse(text.toString());
  }

  private static StringBuilder header(int order, String costs, int variables) {
    return new StringBuilder(variables + "/1/" + order + "/" + costs);
  }

  private static void entry(StringBuilder text, int matrix, int row, int column, double value) {
    text.append("/" + matrix + " 1 " + row + " " + column + " " + value);
  }
}
