package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Rule;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Subspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The geometry where N(A) has finite dimension and finitely many functionals cut out B(xi). A point
 * is extreme when their rows, A-hat, have full column rank (Theorems 4 and 12), and not degenerate
 * when A-hat is invertible (Lemma 6).
 */
public final class ContactGeometry<Z> implements LocalGeometry<Point<Z>> {
  /** How often one step may be taken up again after a contact that adds nothing to the rank. */
  private static final int RESUMPTIONS = 64;

  /** A slope of this many times the cost's own error may be rounding error. */
  private static final double LEVEL = 16;

  /** What a step leaves of a point is rounding error if it is below this share. */
  private static final double CANCELLED = 512 * Tolerances.ROUNDING;

  /** A level step this many times the size of the slack was ended by rounding error alone. */
  private static final double ENDLESS = 1e9;

  /**
   * A rounding error above this, in the user's units, is kept out of the points that are reported.
   */
  private static final double VISIBLE = 1e-12;

  /** A slack that has shrunk by this factor may carry far more than its own rounding error. */
  private static final double SHRUNK = 64;

  private final SlackProgram<Z> program;
  private final Point<Z> point;
  private final double[] x;
  private final ContactMatrix<Z> matrix;
  private final boolean fresh;
  private final ContactReducedCost<Z> reducedCost = new ContactReducedCost<>(this);
  private boolean holdsLine;

  /** The largest slack on the way here from the last point whose contacts were found afresh. */
  private double peak;

  private @Nullable Splitting<Z> splitting;
  private double @Nullable [] mended;

  ContactGeometry(SlackProgram<Z> program, Point<Z> point, ContactMatrix<Z> matrix, boolean fresh) {
    this.program = program;
    this.point = point;
    this.x = point.variables().toDoubleArray();
    this.matrix = matrix;
    this.fresh = fresh;
    this.holdsLine = !program.frame().lines().isEmpty();
  }

  /** A geometry of a class that extends {@code SlackClass}, as what it is. */
  public static <Z> ContactGeometry<Z> of(LocalGeometry<Point<Z>> geometry) {
    return (ContactGeometry<Z>) geometry;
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
  boolean isFresh() {
    return fresh;
  }

  /**
   * The point, with any violation mended that its steps have left. One that was rounding error far
   * away can matter nearer in, and make the point look cheaper than any feasible one.
   */
  public double[] mended() {
    if (mended == null) {
      mended = program.lookAhead().map(ahead -> ahead.feasibleNear(x)).orElse(x);
    }
    return mended;
  }

  boolean holdsLine() {
    return holdsLine;
  }

  @Override
  public double cost() {
    return Vectors.dot(program.costVector(), x);
  }

  /**
   * The variables. Where the slack's terms are so large that their rounding error would show as a
   * violation, they are moved inside as an answer is.
   */
  @Override
  public Values variables() {
    Optional<double[]> interior = program.interior();
    if (interior.isPresent()) {
      for (Cut<Z> sample : program.samples()) {
        if (Tolerances.ROUNDING * program.size(point.slack(), sample, x) * sample.divisor()
            > VISIBLE) {
          return program.form().certify(x, interior, false).point();
        }
      }
    }
    return program.variables(point);
  }

  @Override
  public List<Contact> contacts() {
    return matrix.describe();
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
      // A solve factors the frame's lines out from the start. An inspection shows one.
      return program.lookAhead().isEmpty() && !matrix.isFrozen()
          ? program.frame().lines().stream().findFirst().map(this::alongLine)
          : Optional.empty();
    }
    double[] cost = program.costInFrame();
    double[] slope = space.rotate(cost);
    double steepness = space.distance(slope) / Vectors.norm(cost);
    boolean level = !(steepness > LEVEL * program.blur());
    double[] u;
    if (!(steepness > Tolerances.ROUNDING)) {
      u = space.nullVector(0);
    } else {
      u = Vectors.scale(-1 / space.distance(slope), space.nullPart(slope));
      if (program.context().run().options().rule() == Rule.TEXTBOOK) {
        // Variables of very different scales can leave the paper's direction to rounding.
        double[] paper = steepestInUserCoordinates();
        u = Vectors.dot(cost, paper) < -Tolerances.ROUNDING * Vectors.norm(cost) ? paper : u;
      }
    }
    Point<Z> direction = program.direction(program.frame().direction(u));
    if (level) {
      // Either way will do, and the nearer end keeps the variables small.
      Point<Z> opposite = program.space().scale(-1, direction);
      direction = reach(opposite) < reach(direction) ? opposite : direction;
    }
    return Optional.of(new FreeDirection<>(direction, level));
  }

  private double reach(Point<Z> direction) {
    return program
        .slackCone()
        .advance(point.slack(), direction.slack(), matrix.touches(), program.tolerances())
        .map(SlackCone.Advance::length)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private FreeDirection<Point<Z>> alongLine(double[] line) {
    double[] cost = program.costVector();
    double slope = Vectors.dot(cost, line);
    boolean level = Math.abs(slope) <= program.tolerances().rank() * Vectors.absDot(cost, line);
    return new FreeDirection<>(program.direction(Vectors.scale(slope > 0 ? -1 : 1, line)), level);
  }

  /** The paper's -P(c), projected in the user's own inner product, as a vector of the frame. */
  private double[] steepestInUserCoordinates() {
    RowSpace space = matrix.space();
    RowSpace directions = new RowSpace(x.length);
    List<double[]> basis = new ArrayList<>();
    for (int i = 0; i < space.nullity(); i++) {
      if (directions.add(program.frame().direction(space.nullVector(i)), 0)) {
        basis.add(space.nullVector(i));
      }
    }
    double[] weights = directions.weights(directions.rotate(program.costVector()));
    double[] u = new double[program.frame().dimension()];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(u, -weights[i], basis.get(i));
    }
    return Vectors.scale(1 / Vectors.norm(u), u);
  }

  @Override
  public boolean isExtreme() {
    return matrix.space().nullity() == 0 && !holdsLine;
  }

  @Override
  public boolean isDecided() {
    return holdsLine
        || (!matrix.isFrozen()
            && (isExtreme()
                || matrix.touches().stream().noneMatch(t -> t.kind() == Touch.Kind.UNCERTAIN)));
  }

  @Override
  public Optional<LocalGeometry<Point<Z>>> advance(Point<Z> direction) {
    double[] g = direction.variables().toDoubleArray();
    int rank = matrix.space().rank();
    Point<Z> there = point;
    ContactMatrix<Z> next = matrix;
    for (int tries = 0; tries < RESUMPTIONS && next.space().rank() <= rank; tries++) {
      Optional<SlackCone.Advance<Z>> step =
          program
              .slackCone()
              .advance(there.slack(), direction.slack(), matrix.touches(), program.tolerances());
      if (step.isEmpty() || (tries == 0 && isEndless(g, step.get().length()))) {
        return Optional.empty();
      }
      double[] from = there.variables().toDoubleArray();
      there = program.point(Vectors.combine(1, from, step.get().length(), g));
      if (isOrigin(there)) {
        there = program.point(new double[x.length]);
        next = program.geometryAt(there).matrix;
        break;
      }
      if (!matrix.isKeptBy(step.get().contacts())) {
        next = new ContactMatrix<>(program, step.get().contacts());
        break;
      }
      int rows = matrix.functionals().size();
      matrix.grow(step.get().contacts());
      if (matrix.functionals().size() == rows) {
        break;
      }
      // Ordinary rows run out, but the contacts of a slack that is flat to rounding never do.
      Touch<Z> newest = matrix.touches().get(matrix.touches().size() - 1);
      tries += newest.value().at().isEmpty() ? 0 : RESUMPTIONS / 4;
    }
    if (next.space().rank() <= rank) {
      // The cone ended the step but named no new row. Theorem 5's bound must hold all the same.
      next = matrix;
      next.freeze(g);
    }
    ContactGeometry<Z> arrival = new ContactGeometry<>(program, there, next, false);
    arrival.holdsLine = holdsLine;
    arrival.peak = Math.max(peak, program.slackCone().norm(point.slack()));
    return Optional.of(arrival.refreshed());
  }

  /**
   * This, unless it has come in from so far that the rounding error of the way is now a violation.
   * Then that is mended, and purification begins again.
   */
  private ContactGeometry<Z> refreshed() {
    SlackCone<Z> cone = program.slackCone();
    return peak > SHRUNK * cone.norm(point.slack())
            && program.interior().isPresent()
            && !cone.contains(point.slack(), Gap.ALLOWANCE)
            && program.lookAhead().orElseThrow().mayRefresh()
        ? program.geometryAt(program.point(mended()))
        : this;
  }

  /** A step to the origin leaves only rounding error, which has no scale to be judged by. */
  private boolean isOrigin(Point<Z> end) {
    return Vectors.norm(end.variables().toDoubleArray()) <= CANCELLED * Vectors.norm(x)
        && program.equations().stream().allMatch(equation -> equation.b() == 0)
        && program.slackCone().contains(program.slack(new double[x.length]), 0)
        && program.frame().length(end.variables().toDoubleArray())
            <= CANCELLED * program.frame().length(x);
  }

  private boolean isEndless(double[] g, double step) {
    double length = program.frame().length(g);
    double slope = Math.abs(Vectors.dot(program.costVector(), g));
    return slope <= LEVEL * program.blur() * Vectors.norm(program.costInFrame()) * length
        && step * length > ENDLESS * program.slackCone().norm(point.slack());
  }

  @Override
  public LocalGeometry<Point<Z>> withoutLine(Point<Z> direction) {
    matrix.freeze(direction.variables().toDoubleArray());
    holdsLine = true;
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
    return reducedCost;
  }
}
