package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.Contact;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.LinearExpr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.series.BallChart;
import io.github.extremal.sip.internal.precision.series.Lowering;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A problem in balls of one length, as a minimisation. A constraint is compiled when it is first
 * needed. It serves one solve, on one thread.
 */
public final class BallProblem {
  private final SipProblem problem;
  private final Numerals numerals;
  private final int bits;
  private final Work work;
  private final Lowering numbers;
  private final Ball[] cost;
  private final List<BallRow> rows = new ArrayList<>();

  /** For each semi-infinite constraint that has been compiled, its parts. */
  private final Map<Integer, List<BallConstraint>> compiled = new HashMap<>();

  public BallProblem(SipProblem problem, Numerals numerals, int bits, Work work) {
    this.problem = problem;
    this.numerals = numerals;
    this.bits = bits;
    this.work = work;
    numbers = new Lowering(1, numerals, bits, work);
    cost = new Ball[problem.variables().size()];
    Arrays.fill(cost, Ball.of(0, bits));
    vector(problem.exactObjective(), problem.sense().sign()).addTo(cost, Ball.ONE);
    for (SipProblem.ExactRow row : problem.exactRows()) {
      double lower = row.lower().constantValue().orElseThrow();
      double upper = row.upper().constantValue().orElseThrow();
      boolean equality =
          numerals == Numerals.UNROUNDED ? row.lower().equals(row.upper()) : lower == upper;
      if (Double.isFinite(lower)) {
        addRow(row, 1, row.lower(), equality);
      }
      if (Double.isFinite(upper) && !equality) {
        addRow(row, -1, row.upper(), false);
      }
    }
  }

  private Ball number(Expr constant, double sign) {
    return numbers.constant(Nodes.treeOf(constant)).times(sign);
  }

  private BallVector vector(LinearExpr terms, double sign) {
    Ball[] entries = new Ball[terms.coefficients().size()];
    Arrays.setAll(entries, k -> number(terms.coefficients().get(k), sign));
    return new BallVector(terms.variables(), entries);
  }

  private void addRow(SipProblem.ExactRow row, int sign, Expr side, boolean equality) {
    BallVector a = vector(row.terms(), sign);
    Ball b = number(side, sign);
    rows.add(new BallRow(row.name(), -1 - rows.size(), null, List.of(), a, b, equality, true));
  }

  /** The same problem, read in another way or in another length. */
  public BallProblem reread(Numerals otherNumerals, int otherBits) {
    return new BallProblem(problem, otherNumerals, otherBits, work);
  }

  public Numerals numerals() {
    return numerals;
  }

  public int bits() {
    return bits;
  }

  public Work work() {
    return work;
  }

  public int variables() {
    return cost.length;
  }

  /** The coefficients of the cost that is minimised. */
  public Ball[] cost() {
    return cost.clone();
  }

  /** The constant of that cost. */
  public Ball constant() {
    return number(problem.exactObjective().constant(), problem.sense().sign());
  }

  /** The cost of a point, with its constant. */
  public Ball costOf(Ball[] x) {
    Ball sum = constant();
    for (int j = 0; j < cost.length; j++) {
      sum = sum.plusProduct(cost[j], x[j]);
    }
    return sum;
  }

  /** The ordinary rows and bounds, one for each side. */
  public List<BallRow> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The row of this problem that stands for a row of the same problem, read in another way. */
  public BallRow counterpart(BallRow row) {
    return row.isOrdinary()
        ? rows.get(-1 - row.origin)
        : parts(row.origin).get(row.side().part()).rowAt(row.at());
  }

  /** The rows at an atom's place, on all sides of the constraint that it names. */
  public List<BallRow> rowsAt(Contact atom) {
    double[] at = atom.at().toDoubleArray();
    List<BallRow> found = new ArrayList<>();
    for (int k = 0; k < rows.size() && at.length == 0; k++) {
      if (rows.get(k).name.equals(atom.constraint())) {
        found.add(rows.get(k));
      }
    }
    for (int k = 0; k < problem.constraints().size() && at.length > 0; k++) {
      if (problem.constraints().get(k).name().equals(atom.constraint())) {
        for (BallConstraint side : parts(k)) {
          side.group()
              .chart()
              .coordinate(at)
              .map(t -> Arrays.stream(t).mapToObj(Ball::of).toArray(Ball[]::new))
              .ifPresent(place -> found.add(side.rowAt(place)));
        }
      }
    }
    return found;
  }

  /** The semi-infinite constraints, in their groups. */
  public List<ConstraintGroup> groups() {
    return IntStream.range(0, problem.constraints().size())
        .mapToObj(this::parts)
        .flatMap(List::stream)
        .map(BallConstraint::group)
        .distinct()
        .toList();
  }

  /** A semi-infinite constraint, by its number in the user's problem, on each of its charts. */
  public List<BallConstraint> parts(int k) {
    if (!compiled.containsKey(k)) {
      int from = k;
      int to = k + 1;
      while (from > 0 && areSides(from - 1, k)) {
        from--;
      }
      while (to < problem.constraints().size() && areSides(to, k)) {
        to++;
      }
      compile(from, problem.constraints().subList(from, to));
    }
    return Objects.requireNonNull(compiled.get(k));
  }

  private void compile(int first, List<SipProblem.Constraint> sides) {
    List<Expr> columns = new ArrayList<>();
    for (SipProblem.Constraint side : sides) {
      Arrays.stream(side.support()).forEach(j -> columns.add(side.coefficients().get(j)));
      columns.add(side.bound());
    }
    List<BallChart> charts =
        BallChart.of(columns, sides.get(0).set(), sides.get(0).name(), numbers);
    for (int part = 0; part < charts.size(); part++) {
      BallChart chart = charts.get(part);
      ConstraintGroup group = new ConstraintGroup(chart, part, chart.lowering(numbers));
      for (int i = 0; i < sides.size(); i++) {
        compiled
            .computeIfAbsent(first + i, k -> new ArrayList<>())
            .add(group.add(first + i, sides.get(i)));
      }
    }
  }

  /** On an unbounded interval each side is divided by its own fastest term, so it stands alone. */
  private boolean areSides(int i, int k) {
    SipProblem.Constraint one = problem.constraints().get(i);
    SipProblem.Constraint other = problem.constraints().get(k);
    return one.name().equals(other.name())
        && Double.isFinite(one.set().upper().get(0) - one.set().lower().get(0))
        && one.set().conditions().equals(other.set().conditions());
  }
}
