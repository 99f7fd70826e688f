package io.github.extremal.sip.internal.precision.evidence;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.NewtonStep;
import io.github.extremal.sip.internal.precision.model.SlackDescent;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import io.github.extremal.sip.internal.precision.series.BallProgram;
import io.github.extremal.sip.internal.precision.series.BallSeries;
import io.github.extremal.sip.internal.precision.series.BoxExpansion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a point's slacks are nowhere negative on one index set, by branch and bound over
 * boxes. A box that holds a kink is looked at once for each branch, with the kink as one more face.
 */
public final class SlackProof {
  /** The highest order of a Taylor model, by dimension. The number of its terms sets the limit. */
  private static final int[] MOST_ORDER = {48, 16, 8, 5};

  /** The least order that has a remainder beyond the quadratic part. */
  private static final int LEAST_ORDER = 4;

  /** On the boxes between contacts, a further term is worth about this many bits. */
  private static final int BITS_PER_TERM = 4;

  /** A remainder of this share of a typical slack lets the curvature at a contact dominate. */
  private static final double SMALL_REMAINDER = 0x1p-10;

  /** A part of a box takes over its model while the errors are below this share of the terms. */
  private static final double SHARP = 0x1p-7;

  /** That model's terms have cancelled already, so this many bits are plenty. */
  private static final int MODEL_BITS = 96;

  /** A box with more kinks than this is cut before they are told apart. */
  private static final int MOST_KINKS = 3;

  /** Past this many cuts, a box is closing in on a singularity or a zero. */
  private static final int DEEP = 10;

  /** The search stops when it has this many violations to hand back. */
  private static final int MOST_VIOLATIONS = 32;

  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the arrays.
  private record Cell(
      Ball[] lower,
      Ball[] upper,
      byte[] branches,
      List<BallConstraint> sides,
      int depth,
      @Nullable Visit smoothParent) {}

  /**
   * A side's slack on a box.
   *
   * @param series its Taylor series about the centre, with last terms that hold all over the box
   * @param noise what it may lack where it vanishes whatever the point, as sin(pi s) does at 1
   * @param allowed what it may lack anywhere
   */
  private record Model(BallSeries series, double noise, double allowed) {}

  private final ConstraintGroup group;
  private final BallProgram program;
  private final Ball[] x;
  private final double[] sizes;
  private final double[] rounding;
  private final boolean strict;
  private final List<BallRow> contacts;
  private final Deque<Cell> cells = new ArrayDeque<>();
  private final List<BallRow> violations = new ArrayList<>();
  private final int order;

  private double least = Double.POSITIVE_INFINITY;
  private boolean complete = true;

  /**
   * Runs the proof.
   *
   * @param rounding how much each variable may have moved when it was rounded
   * @param strict whether to ask for slacks that are not negative. Otherwise they may lack what
   *     that rounding explains.
   * @param contacts rows near the slacks' minima, from which descents are short
   */
  public SlackProof(
      ConstraintGroup group, Ball[] x, double[] rounding, boolean strict, List<BallRow> contacts) {
    this.contacts = contacts;
    this.group = group;
    this.program = group.program();
    this.x = x;
    this.sizes = Arrays.stream(x).mapToDouble(Ball::magnitude).toArray();
    this.rounding = rounding;
    this.strict = strict;
    BallDomain domain = group.domain();
    Ball[] lower = new Ball[domain.dimension()];
    Ball[] upper = new Ball[domain.dimension()];
    Arrays.setAll(lower, i -> domain.lower(i).lowerEnd());
    Arrays.setAll(upper, i -> domain.upper(i).upperEnd());
    order = orderFor(lower, upper);
    cells.push(new Cell(lower, upper, program.freeBranches(), group.sides(), 0, null));
    while (!cells.isEmpty() && complete && violations.size() < MOST_VIOLATIONS) {
      new Visit(cells.pop()).run();
    }
  }

  /** A rigorous lower bound on the slacks, if all is well. */
  public OptionalDouble leastSlack() {
    return complete && violations.isEmpty() ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  /** Rows that the point violates. */
  public List<BallRow> violations() {
    return violations;
  }

  /**
   * The more bits cancel in a typical slack, the higher the order. It is less if the remainder on
   * half an interval, or on a quarter of each side of a box, is already small beside that slack.
   */
  private int orderFor(Ball[] lower, Ball[] upper) {
    double ratio = 0;
    double typical = 0;
    for (double share : new double[] {0.13, 0.41, 0.79}) {
      Ball[] point = new Ball[lower.length];
      Arrays.setAll(point, i -> lower[i].plus(upper[i].minus(lower[i]).times(share)));
      for (BallRow row : group.rowsNear(point)) {
        double slack = Math.abs(row.slack(x).value());
        ratio = slack > 0 ? Math.max(ratio, slack / row.terms(sizes)) : ratio;
        typical = Math.max(typical, slack);
      }
    }
    int most = lower.length <= MOST_ORDER.length ? MOST_ORDER[lower.length - 1] : LEAST_ORDER;
    most = Math.min(most, 2 * LEAST_ORDER - Math.min(0, Math.getExponent(ratio)) / BITS_PER_TERM);
    Visit whole = new Visit(new Cell(lower, upper, program.freeBranches(), group.sides(), 0, null));
    BoxExpansion expansion =
        new BoxExpansion(program, whole.box, whole.steps, most, program.freeBranches());
    BallSeries wide = group.sides().get(0).slack(expansion.overBox(), x);
    int needed = expansion.isSmooth() ? LEAST_ORDER : most;
    for (int m = 0; m < wide.size(); m++) {
      int degree = wide.basis().degree(m);
      if (Math.scalb(wide.term(m).magnitude(), -(lower.length == 1 ? 1 : 2) * degree)
          > SMALL_REMAINDER * typical) {
        needed = Math.max(needed, degree + 1);
      }
    }
    return Math.min(most, needed);
  }

  /** The work on one box. */
  private final class Visit {
    private final Cell cell;
    private final int dimension;
    private final Ball[] box;
    private final Ball[] centre;
    private final Ball[] steps;
    private final BallDomain part;

    /** The axis to cut, if what is frozen is all that keeps the box from being proved. */
    private int roughAxis = -1;

    private final Map<BallConstraint, Model> models = new HashMap<>();

    /** Null if the models come from a larger box, on which all is smooth. */
    private @Nullable BoxExpansion expansion;

    private List<Integer> crossingKinks = List.of();

    Visit(Cell cell) {
      this.cell = cell;
      dimension = cell.lower.length;
      box = new Ball[dimension];
      centre = new Ball[dimension];
      steps = new Ball[dimension];
      for (int i = 0; i < dimension; i++) {
        box[i] = Ball.hull(cell.lower[i], cell.upper[i]);
        centre[i] = box[i].middle();
        steps[i] = Ball.of(box[i].radius(), box[i].bits());
      }
      part = group.domain().within(cell.lower, cell.upper);
    }

    void run() {
      if (part.slanted().stream().anyMatch(face -> face.slack(box).isNegative())) {
        return;
      }
      List<BallConstraint> open = new ArrayList<>(cell.sides);
      if (cell.depth > DEEP) {
        BallSeries[] ranges = program.about(box, box, 0, cell.branches);
        open.removeIf(side -> isOutside(ranges) || accept(side.slack(ranges, x).value(), 0));
      }
      if (!open.isEmpty() && (inherits(open) || expands(open))) {
        open.removeIf(this::settles);
        if (!open.isEmpty()) {
          cut(open);
        }
      }
    }

    /** Moves a larger box's models here, which is far cheaper than expanding every function. */
    private boolean inherits(List<BallConstraint> open) {
      Visit parent = cell.smoothParent;
      if (parent == null || cell.depth > DEEP * dimension) {
        return false;
      }
      for (BallConstraint side : open) {
        Model wider = Objects.requireNonNull(parent.models.get(side));
        BallSeries series = parent.moved(wider.series, centre, steps);
        double errors = 0;
        double terms = 0;
        for (int m = 0; m < series.size(); m++) {
          errors += series.term(m).radius();
          terms += Math.abs(series.term(m).value());
        }
        if (!(errors < SHARP * terms)) {
          return false;
        }
        models.put(side, new Model(series, wider.noise, wider.allowed));
      }
      return true;
    }

    /** A series of this box, about another point and in other steps. */
    private BallSeries moved(BallSeries series, Ball[] point, Ball[] units) {
      Ball[] offset = new Ball[dimension];
      Ball[] scale = new Ball[dimension];
      for (int i = 0; i < dimension; i++) {
        offset[i] = steps[i].isZero() ? Ball.ZERO : point[i].minus(centre[i]).dividedBy(steps[i]);
        scale[i] = steps[i].isZero() ? Ball.ZERO : units[i].dividedBy(steps[i]);
      }
      program.work().spend((long) series.size() * series.order() / 4);
      return series.moved(offset, scale, MODEL_BITS);
    }

    /**
     * Expands the functions on the box. False if it is outside, or is handed on branch by branch.
     */
    private boolean expands(List<BallConstraint> open) {
      BoxExpansion own = new BoxExpansion(program, box, steps, order, cell.branches);
      List<Integer> kinks = own.undecidedKinks();
      if (isOutside(own.overBox())) {
        return false;
      } else if (!kinks.isEmpty() && kinks.size() <= MOST_KINKS) {
        for (byte sign : new byte[] {-1, 1}) {
          byte[] branches = cell.branches.clone();
          branches[kinks.get(0)] = sign;
          cells.push(new Cell(cell.lower, cell.upper, branches, open, cell.depth, null));
        }
        return false;
      }
      expansion = own;
      crossingKinks =
          program.kinks().stream()
              .filter(kink -> !selector(own.overBox(), kink).value().isNonNegative())
              .toList();
      BallSeries[] atCentre = own.about(centre);
      for (BallConstraint side : List.copyOf(open)) {
        BallSeries wide = side.slack(own.overBox(), x);
        double noise = Math.scalb(side.size(atCentre, sizes), -centre[0].bits() / 2);
        double allowed = strict ? 0 : side.size(atCentre, rounding) + noise;
        if (accept(wide.value(), allowed)) {
          open.remove(side);
        } else {
          models.put(side, new Model(side.slack(atCentre, x).withLastOf(wide), noise, allowed));
        }
      }
      return true;
    }

    /** Whether nothing is frozen. */
    private boolean isSmooth() {
      return expansion == null || expansion.isSmooth();
    }

    /** This, if its parts may take over its models. */
    private @Nullable Visit asParent() {
      return isSmooth() && crossingKinks.isEmpty() ? this : null;
    }

    /** Whether no point of the box takes the imposed branches. */
    private boolean isOutside(BallSeries[] ranges) {
      return program.kinks().stream().anyMatch(kink -> selector(ranges, kink).value().isNegative());
    }

    /** What an imposed branch needs not to be negative; zero if none is imposed. */
    private BallSeries selector(BallSeries[] series, int kink) {
      return series[program.selector(kink)].times(Ball.of(cell.branches[kink]));
    }

    /** Whether the side is proved here, is violated here, or has been handed on to a face. */
    private boolean settles(BallConstraint side) {
      Model known = Objects.requireNonNull(models.get(side));
      BallSeries model = known.series;
      double noise = known.noise;
      double allowed = known.allowed;
      if (accept(ContactBound.rough(model), allowed)) {
        return true;
      }
      boolean negative = model.value().plus(allowed).isNegative();
      if (!negative && (movesToFace(side, model) || hasZeroEnd(side, model))) {
        return true;
      } else if (!negative && cell.depth <= DEEP && !isNearlyQuadratic(model)) {
        return false;
      }
      // What is frozen blurs the model, and only a smaller box mends that.
      boolean blurred = !isSmooth() && model.value().radius() > noise;
      if (blurred && !negative && dimension == 1) {
        return false;
      }
      SlackDescent.Low low =
          new SlackDescent(side, x, part, steps, cell.branches).from(start(side), false);
      double bound = boundAbout(low.place(), side, model);
      if (!blurred && accept(bound, 0)) {
        return true;
      }
      BallRow row = side.rowAt(low.place());
      Ball slack = row.slack(x);
      allowed = strict ? 0 : row.a.size(rounding) + noise;
      if (slack.plus(Math.max(allowed / 2, Math.scalb(slack.radius(), DEEP))).isNegative()) {
        violations.add(row);
        return true;
      }
      boolean small = cell.depth > DEEP || Arrays.stream(steps).allMatch(Ball::isZero);
      boolean vanishes = small && low.slack().magnitude() <= noise;
      if (blurred && (!model.isBounded() || bound + 3 * model.value().radius() >= 0)) {
        roughAxis = axisThatFreezes();
      }
      return accept(bound, vanishes ? allowed + noise : allowed);
    }

    /** A known contact in the box, or else its centre. */
    private Ball[] start(BallConstraint side) {
      for (BallRow contact : contacts) {
        if (!contact.isOrdinary()
            && contact.side().equals(side)
            && IntStream.range(0, dimension)
                .allMatch(i -> box[i].minus(contact.place.get(i)).mayBeZero())) {
          return contact.at();
        }
      }
      return centre;
    }

    /** An axis along which the box reaches a root's singularity, or -1. */
    private int axisThatFreezes() {
      for (int i = 0; i < dimension; i++) {
        Ball[] slice = box.clone();
        slice[i] = centre[i];
        if (new BoxExpansion(program, slice, steps, 1, cell.branches).isSmooth()) {
          return i;
        }
      }
      return -1;
    }

    private boolean accept(Ball bound, double allowed) {
      return accept(bound.doubleBelow(), allowed);
    }

    private boolean accept(double bound, double allowed) {
      least = bound >= -allowed ? Math.min(least, bound) : least;
      return bound >= -allowed;
    }

    /** Whether an expansion about another point of the box has a chance. */
    private boolean isNearlyQuadratic(BallSeries model) {
      double balance = 0;
      for (int m = 1; m < model.size(); m++) {
        int degree = model.basis().degree(m);
        // From the edge of the box, the remainder reaches twice as far.
        int far = degree == model.order() ? degree / 2 : 0;
        balance += Math.scalb(model.term(m).magnitude(), far) * (degree <= 2 ? 1 : -1);
      }
      return balance >= 0;
    }

    /** Where a slack is monotone along an axis, its least value is on one side of the box. */
    private boolean movesToFace(BallConstraint side, BallSeries model) {
      if (asParent() == null
          || !part.slanted().stream().allMatch(face -> face.slack(box).isNonNegative())) {
        return false;
      }
      Ball[] lower = cell.lower.clone();
      Ball[] upper = cell.upper.clone();
      boolean moved = false;
      for (int i = 0; i < dimension; i++) {
        int slope = ContactBound.slope(model, i);
        lower[i] = slope < 0 ? upper[i] : lower[i];
        upper[i] = slope > 0 ? lower[i] : upper[i];
        moved |= slope != 0;
      }
      if (moved && dimension == 1) {
        return accept(side.slack(program.about(lower, lower, 0, cell.branches), x).value(), 0);
      } else if (moved) {
        cells.push(
            new Cell(lower, upper, cell.branches, List.of(side), cell.depth + 1, asParent()));
      }
      return moved;
    }

    /** On an interval, divides an exact zero at an end of the box out, and bounds the quotient. */
    private boolean hasZeroEnd(BallConstraint side, BallSeries wide) {
      for (int inwards = -1; inwards <= 1 && dimension == 1; inwards += 2) {
        Ball[] end = inwards > 0 ? cell.lower : cell.upper;
        if ((end[0].isZero() || cell.depth > DEEP)
            && side.slack(program.at(end), x).value().isZero()) {
          BallSeries[] series =
              expansion == null
                  ? program.about(end, steps, order, cell.branches)
                  : expansion.about(end);
          BallSeries model = side.slack(series, x).withLastOf(wide);
          int zeros = Math.min(model.leadingZeros(), model.order() - 2);
          BallSeries quotient = model.shifted(zeros).times(Ball.of(zeros % 2 == 0 ? 1 : inwards));
          BallSeries lagrangian = lagrangian(quotient, end, List.of(), List.of());
          if (ContactBound.quadratic(lagrangian, reach(end)) >= 0) {
            return accept(0, 0);
          }
        }
      }
      return false;
    }

    private double boundAbout(Ball[] place, BallConstraint side, BallSeries wide) {
      Ball[] point = new Ball[dimension];
      Arrays.setAll(
          point, i -> Ball.greatest(cell.lower[i], Ball.least(cell.upper[i], place[i].middle())));
      List<BallSeries> kinks = new ArrayList<>();
      List<BallSeries> kinksOverBox = new ArrayList<>();
      BallSeries model;
      if (expansion == null) {
        // Only the first terms need all the digits.
        BallSeries first = side.slack(program.about(point, steps, 2, cell.branches), x);
        model = moved(wide, point, steps).withFirstOf(first);
      } else {
        BallSeries[] series = expansion.about(point);
        model = side.slack(series, x).withLastOf(wide);
        for (int kink : crossingKinks) {
          kinks.add(selector(series, kink));
          kinksOverBox.add(selector(expansion.overBox(), kink));
        }
      }
      if (!model.isBounded() || model.order() < 2) {
        return Double.NEGATIVE_INFINITY;
      }
      return ContactBound.quadratic(lagrangian(model, point, kinks, kinksOverBox), reach(point));
    }

    /**
     * A model that is below the given one on the set, and stationary at a minimum on its boundary.
     * A face f, which lies between 0 and F on the set, takes away a multiple of f - f^2 / F.
     */
    private BallSeries lagrangian(
        BallSeries model, Ball[] point, List<BallSeries> kinks, List<BallSeries> kinksOverBox) {
      BallDomain outer = group.domain().boxed(cell.lower, cell.upper);
      int linear = Math.max(LEAST_ORDER, model.order());
      List<BallSeries> faces = new ArrayList<>(kinks);
      faces.addAll(outer.slacksAbout(point, steps, linear));
      List<BallSeries> overBox = new ArrayList<>(kinksOverBox);
      overBox.addAll(outer.slacksAbout(box, steps, linear));
      NewtonStep step = new NewtonStep(model, faces, program.work());
      BallSeries sum = model;
      for (int f = 0; f < faces.size(); f++) {
        Ball most = overBox.get(f).value().upperEnd();
        if (step.multiplier(f).signum() > 0 && most.isPositive()) {
          BallSeries wide = loss(overBox.get(f), most);
          BallSeries loss = loss(faces.get(f), most);
          // A linear face has no remainder. A kink's must be of the model's own order.
          if (f < kinks.size()) {
            loss = loss.withLastOf(wide.truncated(sum.order()));
          }
          sum = loss.order() < sum.order() ? sum : sum.plus(step.multiplier(f).negate(), loss);
        }
      }
      return sum;
    }

    private BallSeries loss(BallSeries face, Ball most) {
      return face.plus(Ball.of(-1).dividedBy(most), face.times(face));
    }

    /** How far the box goes from a point, in steps. */
    private double[] reach(Ball[] point) {
      double[] reach = new double[dimension];
      for (int i = 0; i < dimension; i++) {
        Ball far = Ball.of(box[i].minus(point[i]).magnitude());
        reach[i] = steps[i].isZero() ? 0 : far.dividedBy(steps[i]).magnitude();
      }
      return reach;
    }

    /** Cuts the axis that is widest beside the whole set. */
    private void cut(List<BallConstraint> open) {
      int axis = 0;
      double widest = 0;
      for (int i = 0; i < dimension; i++) {
        double width = group.domain().upper(i).minus(group.domain().lower(i)).magnitude();
        if (box[i].radius() / width > widest) {
          axis = i;
          widest = box[i].radius() / width;
        }
      }
      axis = roughAxis >= 0 ? roughAxis : axis;
      Ball from = cell.lower[axis];
      Ball to = cell.upper[axis];
      Ball cut = BallDomain.cut(from, to);
      if ((roughAxis >= 0 || cell.depth > DEEP * dimension) && (from.isZero() || to.isZero())) {
        cut = from.plus(to).scalb(-BITS_PER_TERM).middle();
      }
      if (!BallDomain.isBetween(from, cut, to)) {
        // At a cusp, the slack varies within the least box. The point must allow for that.
        List<BallRow> rows = open.stream().map(side -> side.rowOver(box)).toList();
        complete = group.domain().meets(box) && rows.stream().allMatch(BallRow::isBounded);
        violations.addAll(complete ? rows : List.of());
        return;
      }
      Ball[] below = cell.upper.clone();
      Ball[] above = cell.lower.clone();
      below[axis] = cut;
      above[axis] = cut;
      cells.push(new Cell(cell.lower, below, cell.branches, open, cell.depth + 1, asParent()));
      cells.push(new Cell(above, cell.upper, cell.branches, open, cell.depth + 1, asParent()));
    }
  }
}
