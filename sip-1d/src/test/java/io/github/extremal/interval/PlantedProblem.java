package io.github.extremal.interval;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random problem built around a known optimum. The slack at the planted point is a product of
 * factors that vanish at chosen contacts, and the cost is a positive combination of the contacts'
 * rows. That is a dual measure, so the point is optimal.
 */
final class PlantedProblem {
  /** a(s).x >= b(s) on an interval; on a single point if the ends are equal, as an ordinary row. */
  private record Inequality(double lower, double upper, List<Expr> a, Expr b, boolean equality) {}

  private final Random random;
  private final int n;
  private final double[] planted;
  private final double[] cost;
  private final List<Inequality> inequalities = new ArrayList<>();
  private double terms;

  PlantedProblem(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    n = 1 + random.nextInt(8);
    planted = random.doubles(n, -2, 2).toArray();
    cost = new double[n];
    for (int k = random.nextInt(3); k >= 0; k--) {
      addSemiInfinite();
    }
    for (int k = random.nextInt(5) - 2; k > 0; k--) {
      addRow();
    }
  }

  private void addSemiInfinite() {
    double lower = random.nextBoolean() ? 0 : random.nextDouble(-3, 3);
    double width = random.nextBoolean() ? 1 : random.nextDouble(0.5, 4);
    Expr t = Expr.S.minus(lower).dividedBy(width);
    int family = random.nextInt(5);
    List<Expr> a = IntStream.range(0, n).mapToObj(j -> column(family, j, t)).toList();
    Expr slack = t.times(random.nextDouble(-1, 1)).exp();
    int places = 2 + 2 * n;
    for (int i = 0; i <= places; i++) {
      if (random.nextInt(4) == 0) {
        boolean end = i == 0 || i == places;
        double at = (end ? i : i + random.nextDouble(-0.2, 0.2)) / places;
        slack = slack.times(factor(t, at, end));
        // A contact without mass makes the optimum degenerate, or not unique.
        addMass(a, lower + at * width, random.nextInt(6) == 0 ? 0 : random.nextDouble(0.1, 1));
      }
    }
    inequalities.add(new Inequality(lower, lower + width, a, plantedValue(a).minus(slack), false));
  }

  private Expr factor(Expr t, double at, boolean end) {
    Expr distance = (at == 1 ? t.negate().plus(1) : t.minus(at)).times(3);
    int kind = random.nextInt(12);
    return kind == 0 && !end ? distance.abs() : distance.pow((end ? 1 : 2) * (kind == 1 ? 2 : 1));
  }

  private Expr column(int family, int j, Expr t) {
    return switch (family) {
      case 0 -> t.pow(j);
      case 1 -> Expr.chebyshev(j, t.times(2).minus(1));
      case 2 -> t.times(Math.PI * j).cos();
      case 3 -> t.minus((j + 0.5) / n).times(n).pow(2).negate().exp();
      default -> t.times(random.nextDouble(1, 3) + 2 * j).plus(random.nextDouble(6)).sin();
    };
  }

  private void addRow() {
    boolean bound = random.nextBoolean();
    int only = random.nextInt(n);
    List<Expr> a =
        IntStream.range(0, n)
            .mapToObj(j -> Expr.constant(bound && j != only ? 0 : random.nextGaussian()))
            .toList();
    int kind = random.nextInt(3);
    addMass(a, 0, kind == 0 ? 0 : random.nextDouble(kind == 1 ? 0.1 : -1, 1));
    inequalities.add(new Inequality(0, 0, a, plantedValue(a).minus(kind == 0 ? 1 : 0), kind == 2));
  }

  private Expr plantedValue(List<Expr> a) {
    return Expr.sum(IntStream.range(0, n).mapToObj(j -> a.get(j).times(planted[j])).toList());
  }

  private void addMass(List<Expr> a, double at, double mass) {
    for (int j = 0; j < n; j++) {
      cost[j] += mass * a.get(j).at(at);
      terms += Math.abs(mass * a.get(j).at(at) * planted[j]);
    }
  }

  double optimum() {
    return IntStream.range(0, n).mapToDouble(j -> cost[j] * planted[j]).sum();
  }

  /** The error that a right answer may have. */
  double tolerance() {
    return 1e-9 * Math.abs(optimum()) + 1e-11 * Math.max(1, terms);
  }

  /** The problem as planted. */
  SipProblem plain() {
    return build(
        inequalities, ones(n), ones(inequalities.size()), IntStream.range(0, n).boxed().toList());
  }

  /**
   * The same problem, with rows and variables scaled by 1e6 or 1e-6, shuffled, and one repeated.
   */
  SipProblem disguised() {
    List<Inequality> shuffled = new ArrayList<>(inequalities);
    shuffled.add(shuffled.get(random.nextInt(shuffled.size())));
    Collections.shuffle(shuffled, random);
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    return build(shuffled, scales(n), scales(shuffled.size()), order);
  }

  /** The problem with a constraint that asks one slack to be negative at one point. */
  SipProblem infeasible() {
    Inequality first = inequalities.get(0);
    double at = random.nextDouble(first.lower, first.upper);
    List<Inequality> all = new ArrayList<>(inequalities);
    List<Expr> a = first.a.stream().map(f -> Expr.constant(-f.at(at))).toList();
    all.add(new Inequality(0, 0, a, Expr.constant(1e-3 - first.b.at(at)), false));
    return build(all, scales(n), scales(all.size()), IntStream.range(0, n).boxed().toList());
  }

  /** The problem with one more variable, which lowers the cost and raises every slack. */
  SipProblem unbounded() {
    SipBuilder builder = SipProblem.builder().variables("x", n + 1);
    builder.minimize(j -> j < n ? cost[j] : -1e-3);
    for (Inequality row : inequalities) {
      List<Expr> a = new ArrayList<>(row.a);
      a.add(row.lower == row.upper ? Expr.constant(0) : Expr.S.sin().plus(2));
      add(builder, row, a, row.b);
    }
    return builder.build();
  }

  private SipProblem build(
      List<Inequality> rows, double[] columnScales, double[] rowScales, List<Integer> order) {
    SipBuilder builder = SipProblem.builder().variables("x", n);
    builder.minimize(j -> cost[order.get(j)] * columnScales[j]);
    for (int k = 0; k < rows.size(); k++) {
      Inequality row = rows.get(k);
      double scale = rowScales[k];
      List<Expr> a =
          IntStream.range(0, n)
              .mapToObj(j -> row.a.get(order.get(j)).times(scale * columnScales[j]))
              .toList();
      add(builder, row, a, row.b.times(scale));
    }
    return builder.build();
  }

  private static void add(SipBuilder builder, Inequality row, List<Expr> a, Expr b) {
    if (row.lower < row.upper) {
      builder.atLeast("above", Interval.of(row.lower, row.upper), a::get, b);
      return;
    }
    double[] coefficients = a.stream().mapToDouble(f -> f.at(0)).toArray();
    builder.row("row", coefficients, b.at(0), row.equality ? b.at(0) : Double.POSITIVE_INFINITY);
  }

  private double[] scales(int count) {
    return random.ints(count, -1, 2).mapToDouble(power -> Math.pow(1e6, power)).toArray();
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }
}
