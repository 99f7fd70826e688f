package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form and its cone as one of Nash's programs. It serves one solve, on one thread. */
public class SlackProgram<Z> implements LinearProgram<Point<Z>> {
  /**
   * What the programs of one solve have in common.
   *
   * @param problem the user's problem
   * @param cone its class's cone
   * @param tolerances the user's tolerances
   * @param isOnIndexSets whether the slack is a function on index sets, and not a plug-in's. Only
   *     then can contacts move, and can the verifier read rows that the cone has not itself given.
   */
  public record Context<Z>(
      Problem<?> problem, SlackCone<Z> cone, Tolerances tolerances, boolean isOnIndexSets) {}

  /** Each pass over the equations accepts rows this much nearer to the span than the last. */
  private static final double NEARER = 1.0 / 32;

  /** The deadline is polled after so many coefficients of new rows. */
  private static final int POLLED_WORK = 256;

  private final Context<Z> context;
  private final SlackForm<Z> form;
  private final Frame frame;
  private final PointSpace<Z> space;
  private final Z unit;
  private final double[] cost;
  private final double[] costInFrame;
  private final double blur;
  private final List<Cut<Z>> equations = new ArrayList<>();
  private final List<Cut<Z>> redundant = new ArrayList<>();

  private @Nullable List<Cut<Z>> samples;
  private int rowWork;

  /** The program of a form, in the frame of its own samples. */
  public static <Z> SlackProgram<Z> of(Context<Z> context, SlackForm<Z> form) {
    return new SlackProgram<>(context, form, Optional.empty());
  }

  /** The same program as another. */
  protected SlackProgram(SlackProgram<Z> other) {
    context = other.context;
    form = other.form;
    frame = other.frame;
    space = other.space;
    unit = other.unit;
    cost = other.cost;
    costInFrame = other.costInFrame;
    blur = other.blur;
    equations.addAll(other.equations);
    redundant.addAll(other.redundant);
    samples = other.samples;
  }

  /** The program of a form in a given frame. */
  public SlackProgram(Context<Z> context, SlackForm<Z> form, Frame frame) {
    this(context, form, Optional.of(frame));
  }

  private SlackProgram(Context<Z> context, SlackForm<Z> form, Optional<Frame> given) {
    this.context = context;
    this.form = form;
    this.unit = form.unit();
    this.cost = form.cost();
    this.frame = given.orElseGet(this::ownFrame);
    this.space = new PointSpace<>(context.cone(), form, frame);
    this.costInFrame = frame.row(cost);
    double error = Tolerances.EPSILON * Vectors.norm(frame.rowError(cost));
    this.blur = Tolerances.ROUNDING + (error > 0 ? error / Vectors.norm(costInFrame) : 0);
    RowSpace rows = new RowSpace(form.equations().isEmpty() ? 0 : frame.dimension());
    form.equations()
        .forEach(equation -> redundant.add(new Cut<>(equation, redundant.size(), this)));
    // Rows far from those already taken go first, so that the independent ones are well
    // conditioned.
    for (double distance = 1; distance > context.tolerances().rank() && !redundant.isEmpty(); ) {
      distance = Math.max(distance * NEARER, context.tolerances().rank());
      for (Iterator<Cut<Z>> rest = redundant.iterator(); rest.hasNext(); ) {
        Cut<Z> cut = rest.next();
        if (rows.add(cut.normal(), distance)) {
          equations.add(cut);
          rest.remove();
        }
      }
    }
  }

  /** A few samples may miss a direction, so a line counts only if all of them miss it. */
  private Frame ownFrame() {
    Frame first = Frame.of(cost.length, samples(), form.equations());
    return first.lines().isEmpty()
        ? first
        : Frame.of(
            cost.length, form.samples(true).stream().map(this::cut).toList(), form.equations());
  }

  @Override
  public VectorSpace<Point<Z>> space() {
    return space;
  }

  @Override
  public PositiveCone<Point<Z>> cone() {
    return space;
  }

  @Override
  public double cost(Point<Z> x) {
    return Vectors.dot(cost, x.variables().toDoubleArray());
  }

  @Override
  public Subspace<Point<Z>> nullSpace() {
    return new Subspace<>() {
      @Override
      public boolean contains(Point<Z> x) {
        return unmet(x, 0).isEmpty();
      }

      @Override
      public Optional<List<Point<Z>>> basis() {
        Stream<double[]> free =
            Arrays.stream(new ActiveRows<>(SlackProgram.this).free()).map(frame::direction);
        return Optional.of(
            Stream.concat(free, frame.lines().stream()).map(SlackProgram.this::direction).toList());
      }
    };
  }

  @Override
  public List<String> unmetEquations(Point<Z> x) {
    return unmet(x, 1);
  }

  /** What fails of Ex = t e and z = Lx - t b. */
  List<String> unmet(Point<Z> point, double t) {
    double[] x = point.variables().toDoubleArray();
    List<String> unmet = new ArrayList<>();
    for (Cut<Z> cut : missed(point, t)) {
      double miss = Vectors.dot(cut.a(), x) - t * cut.b();
      unmet.add("the equality " + cut.constraint() + " is off by " + miss);
    }
    Z own = form.slack(x, t);
    double miss = slackCone().norm(slackCone().combine(1, point.slack(), -1, own));
    if (!(miss <= tolerances().contact() * scale(x, own))) {
      unmet.add("z is not the slack of x");
    }
    return unmet;
  }

  /** The rows of Ex = t e that fail. */
  public List<Cut<Z>> missed(Point<Z> point, double t) {
    List<Cut<Z>> missed = new ArrayList<>();
    if (equations.isEmpty() && redundant.isEmpty()) {
      return missed;
    }
    double[] x = point.variables().toDoubleArray();
    double tolerance = tolerances().contact();
    double scale = scale(x, form.slack(x, t));
    for (Cut<Z> cut : Stream.concat(equations.stream(), redundant.stream()).toList()) {
      double miss = Vectors.dot(cut.a(), x) - t * cut.b();
      double size = Vectors.absDot(cut.a(), x) + t * Math.abs(cut.b());
      if (!(Math.abs(miss) <= tolerance * size + Tolerances.ROUNDING * cut.norm() * scale)) {
        missed.add(cut);
      }
    }
    return missed;
  }

  /** Variables that end near zero keep the rounding error of the steps that took them there. */
  private double scale(double[] x, Z slack) {
    return frame.length(x) + slackCone().norm(slack);
  }

  @Override
  public Point<Z> point(double[] variables) {
    return new Point<>(Values.of(variables), slack(variables));
  }

  /** The element of N(A) with these variables. */
  public Point<Z> direction(double[] variables) {
    return new Point<>(Values.of(variables), form.slack(variables, 0));
  }

  @Override
  public Values variables(Point<Z> x) {
    return usersOf(x.variables());
  }

  /** The user's variables among these. Phase 1 has one more. */
  public Values usersOf(Values x) {
    int n = context.problem().variables().size();
    return x.size() == n ? x : Values.of(Arrays.copyOf(x.toDoubleArray(), n));
  }

  /** Whether a point meets the equations, and is in the cone to the contact tolerance. */
  public boolean isFeasible(double[] x) {
    return unmetEquations(point(x)).isEmpty()
        && slackCone().contains(slack(x), tolerances().contact());
  }

  /** Makes each geometry of this program. */
  protected ContactGeometry<Z> geometry(Point<Z> point, ContactMatrix<Z> matrix, boolean fresh) {
    return new ContactGeometry<>(this, point, matrix, fresh);
  }

  /** Whether purification projects the cost as the paper does, and not in the frame. */
  protected boolean purifiesInUserCoordinates() {
    return true;
  }

  @Override
  public ContactGeometry<Z> geometryAt(Point<Z> x) {
    List<Touch<Z>> touches = slackCone().contacts(x.slack(), tolerances().contact());
    return geometry(x, new ContactMatrix<>(this, touches), true);
  }

  /** The geometry at a feasible point whose contacts are known. */
  public ContactGeometry<Z> geometryAt(double[] x, List<Touch<Z>> touches) {
    return geometry(point(x), new ContactMatrix<>(this, touches), false);
  }

  public Z slack(double[] x) {
    return form.slack(x, 1);
  }

  /** A functional as a row. */
  public Cut<Z> cut(Functional<Z> functional) {
    // A plug-in's rows may be slow. A short row of the library's own costs less than a poll.
    if (!context.isOnIndexSets() || (rowWork += cost.length) > POLLED_WORK) {
      rowWork = 0;
      Deadline.poll();
    }
    return new Cut<>(functional, form.row(functional), this);
  }

  /** The size of a cut's terms at a point with this slack. */
  public double size(Z slack, Cut<Z> cut, double[] x) {
    Optional<Functional<Z>> functional = cut.functional();
    return functional.isPresent() ? slackCone().size(slack, functional.get()) : cut.terms(x);
  }

  /** Whether a slack stays in the cone when this multiple of the unit is taken from it. */
  public boolean isInsideBy(Z slack, double margin) {
    return slackCone().contains(slackCone().combine(1, slack, -margin, unit), 0);
  }

  /** The functionals on which a slack has less than this multiple of the unit. */
  public List<Functional<Z>> within(Z slack, double margin) {
    return slackCone().violated(slackCone().combine(1, slack, -margin, unit), 0);
  }

  /**
   * The mean of the samples' rows, each weighted and in its own unit, as a vector of the frame.
   * There the rows are orthonormal, so this is the move that best changes the slacks by those
   * weights.
   */
  public double[] fit(ToDoubleFunction<Cut<Z>> changes) {
    double[] mean = new double[cost.length];
    for (Cut<Z> cut : samples()) {
      Vectors.addTo(mean, changes.applyAsDouble(cut) / cut.unit() / samples().size(), cut.a());
    }
    return frame.row(mean);
  }

  /** The directions that keep the equations, as a polyhedron to which faces can be added. */
  public NearestPoint<Cut<Z>> affineSet() {
    List<NearestPoint.Face<Cut<Z>>> faces = new ArrayList<>();
    equations.forEach(cut -> faces.add(new NearestPoint.Face<>(cut, cut.normal())));
    return new NearestPoint<>(frame.dimension(), faces);
  }

  /**
   * The masses on a polyhedron's active faces that best add up to the cost. Some may be negative.
   */
  public List<DualMeasure.Atom<Z>> massesOn(NearestPoint<Cut<Z>> polyhedron) {
    double[] weights = polyhedron.span().weights(polyhedron.span().rotate(costInFrame));
    List<DualMeasure.Atom<Z>> masses = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      Cut<Z> cut = polyhedron.active().get(k).label();
      masses.add(new DualMeasure.Atom<>(cut, weights[k] / cut.norm()));
    }
    return masses;
  }

  /**
   * The direction of the frame in which the cost falls fastest. Its length is 1, or 0 with no cost.
   */
  public double[] downhill() {
    double norm = Vectors.norm(costInFrame);
    return Vectors.scale(norm > 0 ? -1 / norm : 0, costInFrame);
  }

  /** The objective's constant, in the sense in which the cost is minimised. */
  public double constant() {
    return context.problem().sense().sign() * context.problem().constant();
  }

  /** The independent equations. */
  public List<Cut<Z>> equations() {
    return equations;
  }

  /** The equations whose rows depend on the others. */
  public List<Cut<Z>> redundantEquations() {
    return redundant;
  }

  /** Cuts that are spread over all the constraints. */
  public List<Cut<Z>> samples() {
    if (samples == null) {
      List<Cut<Z>> cuts = new ArrayList<>();
      form.samples(false).forEach(sample -> cuts.add(cut(sample)));
      samples = cuts;
    }
    return samples;
  }

  public Context<Z> context() {
    return context;
  }

  public SlackForm<Z> form() {
    return form;
  }

  public Frame frame() {
    return frame;
  }

  public SlackCone<Z> slackCone() {
    return context.cone();
  }

  public Tolerances tolerances() {
    return context.tolerances();
  }

  public Z unit() {
    return unit;
  }

  /** The cost in the user's variables. Not to be changed. */
  public double[] costVector() {
    return cost;
  }

  /** The relative error of the cost in the frame. It grows with the condition of the basis. */
  public double blur() {
    return blur;
  }

  /** The cost in the frame. Not to be changed. */
  public double[] costInFrame() {
    return costInFrame;
  }
}
