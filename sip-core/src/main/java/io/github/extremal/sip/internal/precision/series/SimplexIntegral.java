package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Encloses the integral of a smooth function over a polytope. That is cut into simplices, and on
 * each a Taylor expansion about a vertex is integrated term by term.
 */
final class SimplexIntegral {
  /** The highest order of an expansion, by dimension: each then has a few thousand terms. */
  private static final int[] MOST_ORDER = {96, 24, 13};

  /** The first order that is tried. It doubles from there, and a polynomial ends that early. */
  private static final int LEAST_ORDER = 6;

  /** A function that needs more simplices than this has a kink or a singularity, or nearly so. */
  private static final int MOST_SIMPLICES = 48;

  private final Node integrand;
  private final Lowering numbers;
  private final int accuracy;
  private final int p;
  private int simplices;

  private SimplexIntegral(Node integrand, Lowering numbers, int accuracy, int p) {
    this.integrand = integrand;
    this.numbers = numbers;
    this.accuracy = accuracy;
    this.p = p;
  }

  /** The integral to so many bits of its terms. */
  static Ball of(Node.Integral integral, Lowering numbers, int accuracy) {
    BallDomain domain = new BallDomain(integral.set(), numbers);
    List<BallDomain.Boundary> faces = domain.faces();
    List<Ball[]> vertices = new ArrayList<>();
    addVertices(faces, List.of(), 0, vertices);
    SimplexIntegral sum =
        new SimplexIntegral(integral.integrand(), numbers, accuracy, domain.dimension());
    return sum.overCones(List.of(), vertices, faces);
  }

  /** Tries each choice of as many faces as there are dimensions, from some that are chosen. */
  private static void addVertices(
      List<BallDomain.Boundary> faces,
      List<BallDomain.Boundary> chosen,
      int next,
      List<Ball[]> found) {
    int p = faces.get(0).normal().length;
    for (int f = next; f < faces.size() && chosen.size() < p; f++) {
      addVertices(faces, with(chosen, faces.get(f)), f + 1, found);
    }
    if (chosen.size() == p) {
      Ball determinant = determinant(chosen.stream().map(BallDomain.Boundary::normal).toList());
      Ball[] vertex = new Ball[p];
      for (int i = 0; i < p; i++) {
        List<Ball[]> replaced = new ArrayList<>();
        for (BallDomain.Boundary face : chosen) {
          replaced.add(face.normal().clone());
          replaced.get(replaced.size() - 1)[i] = face.offset();
        }
        vertex[i] = determinant(replaced).dividedBy(determinant);
      }
      if (!determinant.mayBeZero()
          && faces.stream().noneMatch(face -> face.slack(vertex).isNegative())
          && found.stream()
              .noneMatch(old -> Arrays.stream(edge(old, vertex)).allMatch(Ball::mayBeZero))) {
        found.add(vertex);
      }
    }
  }

  /**
   * A face is the union of the cones from its first vertex over its facets that lack this vertex.
   *
   * @param apexes the first vertices of the larger faces that led to this one
   */
  private Ball overCones(List<Ball[]> apexes, List<Ball[]> face, List<BallDomain.Boundary> faces) {
    List<Ball[]> corners = with(apexes, face.get(0));
    if (corners.size() == p + 1) {
      return over(corners);
    }
    Ball sum = Ball.ZERO;
    Set<List<Ball[]>> seen = new HashSet<>();
    for (BallDomain.Boundary side : faces) {
      List<Ball[]> facet = face.stream().filter(vertex -> side.slack(vertex).mayBeZero()).toList();
      if (!facet.isEmpty() && !facet.contains(face.get(0)) && seen.add(facet)) {
        sum = sum.plus(overCones(corners, facet, faces));
      }
    }
    return sum;
  }

  /** Over one simplex, which is halved along its longest edge if no order is enough. */
  private Ball over(List<Ball[]> corners) {
    List<Ball[]> edges = corners.stream().skip(1).map(end -> edge(corners.get(0), end)).toList();
    Ball[][] affine = new Ball[p][p + 1];
    for (int i = 0; i < p; i++) {
      for (int j = 0; j <= p; j++) {
        affine[i][j] = j < p ? edges.get(j)[i] : corners.get(0)[i];
      }
    }
    Lowering lowering = numbers.mapped(affine);
    int slot = lowering.slot(integrand);
    int most = p - 2 < MOST_ORDER.length ? MOST_ORDER[p - 2] : LEAST_ORDER;
    for (int order = LEAST_ORDER; order < 2 * most; order *= 2) {
      Ball unit = overUnitSimplex(lowering.program(), slot, Math.min(order, most));
      if (unit.isBounded()) {
        return unit.times(determinant(edges).abs());
      }
    }
    if (++simplices > MOST_SIMPLICES) {
      throw new OnlyInDoubles(
          "an integral over a polytope of a function that has a kink, or is singular on or near it");
    }
    int[] longest = {0, 1};
    for (int i = 0; i <= p; i++) {
      for (int j = 0; j < i; j++) {
        boolean longer = length(corners, i, j) > length(corners, longest[0], longest[1]);
        longest = longer ? new int[] {i, j} : longest;
      }
    }
    Ball[] middle = corners.get(longest[0]).clone();
    Ball[] other = corners.get(longest[1]);
    Arrays.setAll(middle, i -> middle[i].plus(other[i]).scalb(-1));
    Ball sum = Ball.ZERO;
    for (int end : longest) {
      List<Ball[]> half = new ArrayList<>(corners);
      half.remove(end);
      half.add(0, middle);
      sum = sum.plus(over(half));
    }
    return sum;
  }

  /** Unknown unless the remainder is small. The monomial t^a has the integral a! / (|a| + p)!. */
  private Ball overUnitSimplex(BallProgram program, int slot, int order) {
    Ball[] box = new Ball[p];
    Ball[] steps = new Ball[p];
    Arrays.fill(box, Ball.hull(Ball.ZERO, Ball.ONE));
    Arrays.fill(steps, Ball.ONE);
    BoxExpansion expansion = new BoxExpansion(program, box, steps, order, program.freeBranches());
    BallSeries wide = expansion.overBox()[slot];
    Ball[] moments = new Ball[wide.size()];
    moments[0] = numbers.exactly(1);
    for (int k = 2; k <= p; k++) {
      moments[0] = moments[0].dividedBy(k);
    }
    Monomials basis = wide.basis();
    double terms = wide.value().magnitude() * moments[0].value();
    double remainder = 0;
    for (int m = 1; m < moments.length; m++) {
      int axis = 0;
      while (basis.exponent(m, axis) == 0) {
        axis++;
      }
      moments[m] =
          moments[basis.quotient(m, axis)]
              .times(basis.exponent(m, axis))
              .dividedBy(basis.degree(m) + p);
      remainder += basis.degree(m) == order ? wide.term(m).radius() * moments[m].value() : 0;
    }
    if (!expansion.isSmooth() || remainder > Math.scalb(terms, -accuracy)) {
      return Ball.UNKNOWN;
    }
    BallSeries series = expansion.about(BallVector.zeros(p))[slot].withLastOf(wide);
    // Vertices that balls cannot tell apart count as one, which errs by far less than this.
    Ball sum = Ball.ZERO.widened(Math.scalb(terms, -accuracy));
    for (int m = 0; m < moments.length; m++) {
      sum = sum.plusProduct(series.term(m), moments[m]);
    }
    return sum;
  }

  private static Ball[] edge(Ball[] from, Ball[] to) {
    return IntStream.range(0, from.length).mapToObj(i -> to[i].minus(from[i])).toArray(Ball[]::new);
  }

  private static double length(List<Ball[]> corners, int i, int j) {
    return Arrays.stream(edge(corners.get(i), corners.get(j))).mapToDouble(Ball::magnitude).sum();
  }

  /** By Laplace's expansion along the last column in use, as there are few dimensions. */
  private static Ball determinant(List<Ball[]> rows) {
    Ball sum = rows.isEmpty() ? Ball.ONE : Ball.ZERO;
    for (int k = 0; k < rows.size(); k++) {
      List<Ball[]> others = new ArrayList<>(rows);
      Ball entry = others.remove(k)[rows.size() - 1];
      sum = (entry.isZero() ? entry : entry.times(determinant(others))).minus(sum);
    }
    return sum;
  }

  private static <T> List<T> with(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
