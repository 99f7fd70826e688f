package io.github.extremal.slack.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Run;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form and its cone as one of Nash's programs. It serves one solve, on one thread. */
public final class SlackProgram<Z> implements LinearProgram<Point<Z>> {
  /**
   * What the programs of one solve have in common.
   *
   * @param problem the user's problem
   * @param cone its class's cone
   * @param run the options and the clock
   */
  public record Context<Z>(SlackProblem<Z> problem, SlackCone<Z> cone, Run run) {}

  /** Each pass over the equations accepts rows this much nearer to the span than the last. */
  private static final double NEARER = 1.0 / 32;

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
  private final Map<Class<?>, Object> memories = new HashMap<>();
  private @Nullable List<Cut<Z>> samples;
  private @Nullable LookAhead<Z> lookAhead;
  private Optional<double[]> interior = Optional.empty();

  SlackProgram(Context<Z> context, SlackForm<Z> form, Frame frame) {
    this.context = context;
    this.form = form;
    this.frame = frame;
    this.space = new PointSpace<>(context.cone(), form, frame);
    this.unit = form.unit();
    this.cost = form.cost();
    this.costInFrame = frame.row(cost);
    double error = Tolerances.EPSILON * Vectors.norm(frame.rowError(cost));
    this.blur = Tolerances.ROUNDING + (error > 0 ? error / Vectors.norm(costInFrame) : 0);
    RowSpace rows = new RowSpace(form.equations().isEmpty() ? 0 : frame.dimension());
    form.equations().forEach(equation -> redundant.add(new Cut<>(equation, frame)));
    // Rows far from those already taken go first, so that the independent ones are well
    // conditioned.
    for (double distance = 1; distance > tolerances().rank(); ) {
      distance = Math.max(distance * NEARER, tolerances().rank());
      for (Iterator<Cut<Z>> rest = redundant.iterator(); rest.hasNext(); ) {
        Cut<Z> cut = rest.next();
        if (rows.add(cut.normal(), distance)) {
          equations.add(cut);
          rest.remove();
        }
      }
    }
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
        RowSpace rows = equationSpace();
        Stream<double[]> free =
            IntStream.range(0, rows.nullity()).mapToObj(i -> frame.direction(rows.nullVector(i)));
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
  List<Cut<Z>> missed(Point<Z> point, double t) {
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
    int n = context.problem().variables().size();
    // Phase 1 has a variable that is not the user's.
    return x.variables().size() == n
        ? x.variables()
        : Values.of(Arrays.copyOf(x.variables().toDoubleArray(), n));
  }

  @Override
  public ContactGeometry<Z> geometryAt(Point<Z> x) {
    List<Touch<Z>> touches = slackCone().contacts(x.slack(), tolerances().contact());
    return new ContactGeometry<>(this, x, new ContactMatrix<>(this, touches), true);
  }

  /** The geometry at a feasible point whose contacts are known. */
  public ContactGeometry<Z> geometryAt(double[] x, List<Touch<Z>> touches) {
    return new ContactGeometry<>(this, point(x), new ContactMatrix<>(this, touches), false);
  }

  public Z slack(double[] x) {
    return form.slack(x, 1);
  }

  /** A functional as a row. */
  public Cut<Z> cut(Functional<Z> functional) {
    return new Cut<>(functional, form.row(functional), frame);
  }

  /** The size of a cut's terms at a point with this slack. */
  public double size(Z slack, Cut<Z> cut, double[] x) {
    Optional<Functional<Z>> functional = cut.functional();
    return functional.isPresent() ? slackCone().size(slack, functional.get()) : cut.terms(x);
  }

  /** Whether a slack stays in the cone when this multiple of the unit is taken from it. */
  boolean isInsideBy(Z slack, double margin) {
    return slackCone().contains(slackCone().combine(1, slack, -margin, unit), 0);
  }

  /** The functionals on which a slack has less than this multiple of the unit. */
  List<Functional<Z>> within(Z slack, double margin) {
    return slackCone().violated(slackCone().combine(1, slack, -margin, unit), 0);
  }

  /** The independent equations. */
  public List<Cut<Z>> equations() {
    return equations;
  }

  /** The equations whose rows depend on the others. */
  List<Cut<Z>> redundantEquations() {
    return redundant;
  }

  /** A new row space that holds the independent equations. */
  public RowSpace equationSpace() {
    RowSpace rows = new RowSpace(frame.dimension());
    equations.forEach(cut -> rows.add(cut.normal(), 0));
    return rows;
  }

  List<Cut<Z>> samples() {
    if (samples == null) {
      samples = form.samples(false).stream().map(this::cut).toList();
    }
    return samples;
  }

  /** A typical size of the right-hand sides, as a length in the frame. No start affects it. */
  double dataSize() {
    double[] sizes = dataSizes();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  /** The largest such size. */
  double largestDataSize() {
    return Vectors.maxAbs(dataSizes());
  }

  private double[] dataSizes() {
    double[] sizes = new double[samples().size() + equations.size()];
    int count = 0;
    for (List<Cut<Z>> cuts : List.of(samples(), equations)) {
      for (Cut<Z> cut : cuts) {
        if (cut.b() != 0 && cut.norm() > 0) {
          sizes[count++] = Math.abs(cut.b()) / cut.norm();
        }
      }
    }
    Arrays.sort(sizes, 0, count);
    return Arrays.copyOf(sizes, count);
  }

  /** The stage's look-ahead and bound; empty if the program is only being inspected. */
  public Optional<LookAhead<Z>> lookAhead() {
    return Optional.ofNullable(lookAhead);
  }

  /** Makes the program a stage of a solve. */
  LookAhead<Z> lookAheadFrom(double[] interior, double scale, double target) {
    lookAhead = new LookAhead<>(this, interior, scale, target);
    return lookAhead;
  }

  /** A strictly feasible point, if the solve has found one. */
  Optional<double[]> interior() {
    return interior;
  }

  void setInterior(Optional<double[]> point) {
    interior = point;
  }

  /** What a rule remembers from step to step. Solves share the rule, so it is kept here. */
  public <T> T memory(Class<T> type, Supplier<T> fresh) {
    return type.cast(memories.computeIfAbsent(type, unused -> fresh.get()));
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
    return context.run().options().tolerances();
  }

  Z unit() {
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
