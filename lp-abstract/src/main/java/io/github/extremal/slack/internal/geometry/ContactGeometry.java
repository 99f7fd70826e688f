package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Subspace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The geometry where N(A) has finite dimension and finitely many functionals cut out B(xi). A point
 * is extreme when their rows, A-hat, have full column rank (Theorems 4 and 12), and not degenerate
 * when A-hat is invertible (Lemma 6).
 */
public class ContactGeometry<Z> implements LocalGeometry<Point<Z>> {

  /** A slope of this many times the cost's own error may be rounding error. */
  private static final double LEVEL = 16;

  /** What a step leaves of a point is rounding error if it is below this share. */
  private static final double CANCELLED = 512 * Tolerances.ROUNDING;

  private final SlackProgram<Z> program;
  private final Point<Z> point;
  private final double[] x;
  private final ContactMatrix<Z> matrix;
  private final boolean fresh;

  private boolean holdsLine;

  private @Nullable Splitting<Z> splitting;

  /** The level direction that was last chosen, with the ratio test that chose it. */
  private Map.@Nullable Entry<Point<Z>, Optional<SlackCone.Advance<Z>>> tested;

  private @Nullable ContactReducedCost<Z> reducedCost;

  protected ContactGeometry(
      SlackProgram<Z> program, Point<Z> point, ContactMatrix<Z> matrix, boolean fresh) {
    this.program = program;
    this.point = point;
    this.x = point.variables().toDoubleArray();
    this.matrix = matrix;
    this.fresh = fresh;
    this.holdsLine = !program.frame().lines().isEmpty();
  }

  @Override
  public SlackProgram<Z> program() {
    return program;
  }

  @Override
  public Point<Z> point() {
    return point;
  }

  /** The variables. Not to be changed. */
  public double[] x() {
    return x;
  }

  public ContactMatrix<Z> matrix() {
    return matrix;
  }

  /** Whether the contacts were found at this point, and not carried to it. */
  public boolean isFresh() {
    return fresh;
  }

  /** Whether the feasible set is known to contain a line. */
  public boolean holdsLine() {
    return holdsLine;
  }

  @Override
  public double cost() {
    return Vectors.dot(program.costVector(), x);
  }

  @Override
  public List<Contact> contacts() {
    return matrix.describe();
  }

  @Override
  public OptionalInt rank() {
    return matrix.isFrozen() ? OptionalInt.empty() : OptionalInt.of(matrix.space().rank());
  }

  @Override
  public Subspace<Point<Z>> twoSided() {
    return splitting()::isTwoSided;
  }

  private Splitting<Z> splitting() {
    if (splitting == null) {
      splitting = new Splitting<>(program, matrix, point);
    }
    return splitting;
  }

  @Override
  public Optional<FreeDirection<Point<Z>>> freeDirection() {
    RowSpace space = matrix.space();
    if (space.nullity() == 0) {
      return matrix.isFrozen() ? Optional.empty() : line();
    }
    double[] cost = program.costInFrame();
    double steepness = space.distance(space.rotate(cost)) / Vectors.norm(cost);
    boolean level = !(steepness > LEVEL * program.blur());
    double[] u =
        !(steepness > Tolerances.ROUNDING)
            ? space.nullVector(0)
            : program.purifiesInUserCoordinates()
                ? matrix.rows().steepest(program.frame()::direction)
                : matrix.rows().steepest();
    Point<Z> direction = program.direction(program.frame().direction(u));
    if (level) {
      // Either way will do, and the nearer end keeps the variables small.
      Point<Z> opposite = program.space().scale(-1, direction);
      Optional<SlackCone.Advance<Z>> forth = ratioTest(direction);
      Optional<SlackCone.Advance<Z>> back = ratioTest(opposite);
      boolean turn =
          back.isPresent() && (forth.isEmpty() || back.get().length() < forth.get().length());
      direction = turn ? opposite : direction;
      tested = Map.entry(direction, turn ? back : forth);
    }
    return Optional.of(new FreeDirection<>(direction, level));
  }

  private Optional<SlackCone.Advance<Z>> ratioTest(Point<Z> direction) {
    return tested != null && tested.getKey().equals(direction)
        ? tested.getValue()
        : program
            .slackCone()
            .advance(point.slack(), direction.slack(), matrix.touches(), program.tolerances());
  }

  /** A direction that changes no slack, which the frame leaves out. */
  protected Optional<FreeDirection<Point<Z>>> line() {
    return program.frame().lines().stream().findFirst().map(this::alongLine);
  }

  private FreeDirection<Point<Z>> alongLine(double[] line) {
    double[] cost = program.costVector();
    double slope = Vectors.dot(cost, line);
    boolean level = Math.abs(slope) <= program.tolerances().rank() * Vectors.absDot(cost, line);
    return new FreeDirection<>(program.direction(Vectors.scale(slope > 0 ? -1 : 1, line)), level);
  }

  @Override
  public boolean isExtreme() {
    return matrix.space().nullity() == 0 && !holdsLine;
  }

  @Override
  public boolean isDecided() {
    return holdsLine || (!matrix.isFrozen() && (isExtreme() || !matrix.has(Touch.Kind.UNCERTAIN)));
  }

  @Override
  public Optional<LocalGeometry<Point<Z>>> advance(Point<Z> direction) {
    double[] g = direction.variables().toDoubleArray();
    int rank = matrix.space().rank();
    Optional<SlackCone.Advance<Z>> step = ratioTest(direction);
    if (step.isEmpty()) {
      return Optional.empty();
    }
    Point<Z> there = program.point(Vectors.combine(1, x, step.get().length(), g));
    ContactMatrix<Z> next = matrix;
    if (isOrigin(there)) {
      there = program.point(new double[x.length]);
      next = program.geometryAt(there).matrix;
    } else if (matrix.isKeptBy(step.get().contacts())) {
      matrix.grow(step.get().contacts());
    } else {
      next = new ContactMatrix<>(program, step.get().contacts());
    }
    if (next.space().rank() <= rank) {
      // The cone ended the step but named no new row. Theorem 5's bound must hold all the same.
      next = matrix;
      next.freeze(g);
    }
    ContactGeometry<Z> arrival = program.geometry(there, next, false);
    arrival.holdsLine = holdsLine;
    return Optional.of(arrival);
  }

  /** A step to the origin leaves only rounding error, which has no scale to be judged by. */
  private boolean isOrigin(Point<Z> end) {
    return Vectors.norm(end.variables().toDoubleArray()) <= CANCELLED * Vectors.norm(x)
        && program.equations().stream().allMatch(equation -> equation.b() == 0)
        && program.slackCone().contains(program.slack(new double[x.length]), 0)
        && program.frame().length(end.variables().toDoubleArray())
            <= CANCELLED * program.frame().length(x);
  }

  @Override
  public LocalGeometry<Point<Z>> withoutLine(Point<Z> direction) {
    matrix.freeze(direction.variables().toDoubleArray());
    holdsLine = true;
    reducedCost = null;
    return this;
  }

  @Override
  public boolean isDegenerate() {
    return matrix.hasDependentRows();
  }

  @Override
  public Subspace<Point<Z>> domain() {
    return splitting()::splits;
  }

  @Override
  public Point<Z> project(Point<Z> v) {
    return splitting().project(v);
  }

  @Override
  public ContactReducedCost<Z> reducedCost() {
    if (reducedCost == null) {
      reducedCost = new ContactReducedCost<>(this);
    }
    return reducedCost;
  }
}
