package io.github.extremal.sip.internal.chart;

import static io.github.extremal.sip.internal.chart.Algebra.apply;
import static io.github.extremal.sip.internal.chart.Algebra.minus;
import static io.github.extremal.sip.internal.chart.Algebra.over;
import static io.github.extremal.sip.internal.chart.Algebra.plus;
import static io.github.extremal.sip.internal.chart.Algebra.power;
import static io.github.extremal.sip.internal.chart.Algebra.times;
import static io.github.extremal.sip.internal.expression.Nodes.ONE;
import static io.github.extremal.sip.internal.expression.Nodes.ZERO;
import static io.github.extremal.sip.internal.expression.Nodes.constant;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.chart.NoLimit.Cause;
import io.github.extremal.sip.internal.expression.Deflation;
import io.github.extremal.sip.internal.expression.Derivatives;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Rewrites expressions so that they can be evaluated and enclosed at a place where, as written,
 * they cannot. Each part is split into an order of {@link Growth} and a factor that is finite
 * there. Growths multiply and cancel symbolically, and a sum takes that of its largest term.
 *
 * <p>Nothing is truncated: the result is the same function, on any stretch around the place on
 * which it and its {@link #conditions()} are defined. Every method throws {@link NoLimit} if it
 * meets what it cannot follow.
 */
final class Asymptotics {
  /**
   * An expression as its growth times a finite factor. The factor is zero at the place only where
   * terms cancel in a way that could not be followed, and the growth is then an upper bound.
   */
  record Term(Growth growth, Node factor) {}

  /** Operands are studied before their nodes, so only rewritings nest, and never so deeply. */
  private static final int MAX_DEPTH = 100;

  /** The most parts that are studied for one expression: about a second of work. */
  private static final int MAX_STEPS = 200_000;

  /** A form that divides by log u holds only up to this distance, short of the zero at u = 1. */
  private static final double SMALL = 0.875;

  /**
   * The power of u that is given up to bound a power of log u. A larger one would loosen the bound
   * near u = 0.
   */
  private static final double SPARED = 0x1p-4;

  private final Place place;

  /** The side from which the variable comes: 1 from above, -1 from below, and 0 from both. */
  private final int side;

  private final Node offset;

  /** The distance u, which has a sign only if the variable comes from both sides. */
  private final Node distance;

  /** Minus log u. */
  private final Node logarithm;

  private final IdentityHashMap<Node, Optional<Node>> finiteForms = new IdentityHashMap<>();
  private final Map<Node, Term> terms = new HashMap<>();

  /** The nodes that have no term, and those whose term is being sought. */
  private final Map<Node, Cause> failures = new HashMap<>();

  private final Set<Node> waves = new HashSet<>();
  private final Set<Node> conditions = new LinkedHashSet<>();
  private boolean exact = true;
  private int depth;
  private int steps;

  Asymptotics(Place place, int side) {
    this.place = place;
    this.side = side;
    offset = minus(place.variable, constant(place.at));
    distance = side < 0 ? times(-1, offset) : offset;
    logarithm = times(-1, apply(Op.LOG, distance));
    terms.put(offset, new Term(Growth.of(1, 0), constant(side < 0 ? -1 : 1)));
    if (side != 0) {
      terms.put(logarithm.left(), new Term(Growth.of(0, 1), constant(-1)));
      conditions.add(apply(Op.SQRT, distance));
    }
  }

  /** Expressions that must be defined wherever the results are used. */
  List<Node> conditions() {
    return List.copyOf(conditions);
  }

  /** Whether the results are the given functions however their constants were rounded. */
  boolean isExact() {
    return exact;
  }

  /** An expression, rewritten to take its limit at the place. */
  Node withLimit(Node root) {
    Optional<Node> form = finite(root);
    return withLimit(form.isPresent() ? new Term(Growth.NONE, form.get()) : termOf(root));
  }

  /** A term as one expression, which takes its limit at the place. */
  Node withLimit(Term term) {
    if (trend(term.growth) > 0) {
      throw new NoLimit(vanishes(term.factor) ? Cause.UNKNOWN : Cause.POLE);
    }
    Node form = bounded(term);
    if (oscillates(form)) {
      throw new NoLimit(Cause.OSCILLATION);
    }
    return form;
  }

  /** A term divided by a growth. */
  Term divided(Term term, Growth divisor) {
    return term.factor.is(0) ? term : term(term.growth.over(divisor), term.factor);
  }

  /** 1 if a growth goes to infinity, -1 if it goes to zero, and otherwise 0. */
  int trend(Growth growth) {
    if (growth.isExponential()) {
      return sign(termOf(growth.exponent()));
    }
    return (int) Math.signum(growth.power() != 0 ? -growth.power() : growth.logs());
  }

  /** Whether a finite expression may be zero at the place. */
  boolean vanishes(Node finite) {
    return place.valueOf(finite).holdsZero();
  }

  /** A growth as an expression, which need not be defined at the place itself. */
  Node formula(Growth growth) {
    exact &= RangeSeries.loosened(growth.power()).is(growth.power());
    Node product = growth.power() == 0 ? ONE : power(distance, growth.power());
    if (growth.logs() != 0) {
      product = times(product, power(logarithm, growth.logs()));
    }
    return growth.isExponential()
        ? times(product, apply(Op.EXP, formula(termOf(growth.exponent()))))
        : product;
  }

  /** Under a limit the domain check does not look, so the factor becomes a condition. */
  private Node formula(Term term) {
    conditions.add(term.factor);
    if (term.growth.logs() < 0) {
      requireSmall();
    }
    return times(formula(term.growth), term.factor);
  }

  /** An equal expression that can be evaluated at the place, unless this one is unbounded. */
  private Optional<Node> finite(Node root) {
    return root.fold(
        finiteForms, (node, operands) -> regular(node, operands).or(() -> byGrowth(node)));
  }

  /** The node's own operation on finite operands, if it has no pole there. */
  private Optional<Node> regular(Node node, List<Optional<Node>> operands) {
    if (node.op == Op.LIMIT || node.equals(place.variable)) {
      return Optional.of(node);
    }
    List<Node> forms = operands.stream().flatMap(Optional::stream).toList();
    return forms.size() < operands.size()
        ? Optional.empty()
        : Optional.of(apply(node, forms))
            .filter(form -> !place.isPole(form) || !place.varies(form));
  }

  private Optional<Node> regular(Node node) {
    return regular(node, node.operands().stream().map(this::finite).toList());
  }

  private Optional<Node> byGrowth(Node node) {
    try {
      Term term = termOf(node);

      return trend(term.growth) > 0 ? Optional.empty() : Optional.of(bounded(term));
    } catch (NoLimit e) {
      return Optional.empty(); // It is thrown again if the whole expression needs this part.
    }
  }

  /** An expression's growth and factor. */
  Term termOf(Node node) {
    Term known = terms.get(node);
    if (known != null) {
      return known;
    }
    Deadline.poll();
    steps = depth == 0 ? 0 : steps + 1;
    Cause earlier = failures.putIfAbsent(node, Cause.UNKNOWN);
    if (earlier != null || depth == MAX_DEPTH || steps > MAX_STEPS) {
      throw new NoLimit(earlier == null ? Cause.UNKNOWN : earlier);
    }
    depth++;
    try {
      Optional<Node> form = regular(node);
      boolean plain = form.isPresent() && (!vanishes(form.get()) || !place.varies(node));
      Term term = plain ? new Term(Growth.NONE, form.get()) : byOperands(node, form);
      terms.put(node, term);
      return term;
    } catch (NoLimit e) {
      failures.put(node, e.why);
      throw e;
    } finally {
      depth--;
    }
  }

  /**
   * The term of a node that is zero at the place, as the given form shows, or is singular there.
   */
  private Term byOperands(Node node, Optional<Node> form) {
    return switch (node.op) {
      case ADD, SUBTRACT -> {
        Term x = termOf(node.left());
        Term y = termOf(node.right());
        boolean logs =
            node.op == Op.SUBTRACT && node.left().op == Op.LOG && node.right().op == Op.LOG;
        yield logs && form.isEmpty()
            ? termOf(apply(Op.LOG, over(node.left().left(), node.right().left())))
            : sum(node.op, x, y);
      }
      case SCALE -> product(new Term(Growth.NONE, node.parameter()), termOf(node.left()));
      case MULTIPLY -> product(termOf(node.left()), termOf(node.right()));
      case DIVIDE -> {
        Term divisor = nonZero(termOf(node.right()));
        Term term = termOf(node.left());
        yield term(term.growth.over(divisor.growth), over(term.factor, divisor.factor));
      }
      case POWER -> raised(node, node.parameter(), node.number);
      case SQRT -> raised(node, constant(0.5), 0.5);
      case CBRT -> raised(node, over(ONE, constant(3)), 1.0 / 3);
      case ABS, MIN, MAX -> branch(node);
      case ACOS, ACOSH ->
          termOf(form.isPresent() ? Identities.atBranchPoint(node) : rewritten(node));
      default -> form.isPresent() ? deflated(form.get()) : singular(node);
    };
  }

  private Term singular(Node node) {
    return switch (node.op) {
      case EXP -> term(new Growth(0, 0, node.left()), ONE);
      case LOG -> logarithmOf(nonZero(termOf(node.left())));
      case SIN, COS -> {
        Node wave = Nodes.limit(apply(node.op, formula(termOf(node.left()))));
        place.assign(wave, Range.UNIT);
        waves.add(wave);
        yield new Term(Growth.NONE, wave);
      }
      case CHEBYSHEV, LEGENDRE -> {
        for (int degree = 2; degree < node.number; degree++) {
          termOf(Nodes.polynomial(node.op, degree, node.left())); // Keeps the recursion shallow.
        }
        yield termOf(rewritten(node));
      }
      case ERFC -> complementaryError(node.left());
      default -> termOf(rewritten(node));
    };
  }

  private Node rewritten(Node node) {
    Optional<Node> operand = finite(node.left());
    return operand.isPresent()
        ? Identities.atPole(node, place.valueOf(operand.get()).middle())
        : Identities.atInfinity(node, () -> sign(termOf(node.left())));
  }

  /** A term, with an exponent that stays finite moved into its factor. */
  private Term term(Growth growth, Node factor) {
    if (factor.is(0)) {
      return new Term(Growth.NONE, ZERO);
    }
    if (!growth.isExponential()) {
      return new Term(growth, factor);
    }
    Term exponent = termOf(growth.exponent());
    if (trend(exponent.growth) <= 0) {
      Growth rest = Growth.of(growth.power(), growth.logs());
      return new Term(rest, times(factor, apply(Op.EXP, bounded(exponent))));
    }
    if (exponent.growth.equals(Growth.of(0, 1))) {
      // The exponential of a multiple of log u is a power.
      double multiple = place.valueOf(nonZero(exponent).factor).middle();
      Node rest = minus(growth.exponent(), times(multiple, logarithm));
      if (!termOf(rest).growth.equals(exponent.growth)) {
        return term(new Growth(growth.power() - multiple, growth.logs(), rest), factor);
      }
    }
    if (side == 0 || trend(term(exponent.growth.over(Growth.of(0, 1)), ONE).growth) <= 0) {
      throw new NoLimit(Cause.UNKNOWN);
    }
    return new Term(growth, factor);
  }

  private Term product(Term x, Term y) {
    return term(x.growth.times(y.growth), times(x.factor, y.factor));
  }

  private Term sum(Op op, Term x, Term y) {
    boolean second = x.factor.is(0) || trend(divided(y, x.growth).growth) > 0;
    Growth larger = second ? y.growth : x.growth;
    Node factor = apply(op, bounded(divided(x, larger)), bounded(divided(y, larger)));
    Term rest = vanishes(factor) ? deflated(factor) : new Term(Growth.NONE, factor);
    return product(new Term(larger, ONE), rest);
  }

  private Term raised(Node node, Node exponent, double value) {
    Term base = value < 0 ? nonZero(termOf(node.left())) : termOf(node.left());
    if (value != Math.rint(value)) {
      requirePositive(base.growth);
      if (node.op != Op.CBRT && place.valueOf(base.factor).hi() < 0) {
        throw new NoLimit(Cause.DOMAIN);
      }
      exact &= RangeSeries.loosened(value).is(value);
    }
    return term(base.growth.raised(exponent, value), apply(node, List.of(base.factor)));
  }

  /** The branch of abs, min or max that holds near the place. */
  private Term branch(Node kink) {
    if (kink.op == Op.ABS) {
      Term term = termOf(kink.left());
      requirePositive(term.growth);
      return new Term(
          term.growth,
          vanishes(term.factor) ? apply(Op.ABS, term.factor) : times(sign(term), term.factor));
    }
    Term gap = termOf(kink.selector());
    boolean first = gap.factor.is(0) || sign(gap) > 0 == (kink.op == Op.MAX);
    return termOf(first ? kink.left() : kink.right());
  }

  private Term logarithmOf(Term term) {
    if (side == 0 || term.growth.logs() != 0) {
      throw new NoLimit(Cause.UNKNOWN);
    }
    if (place.valueOf(term.factor).hi() < 0) {
      throw new NoLimit(Cause.DOMAIN);
    }
    Node large = minus(term.growth.exponent(), times(term.growth.power(), logarithm));
    return sum(Op.ADD, termOf(large), termOf(apply(Op.LOG, term.factor)));
  }

  /** For large y, erfc(y) is exp(-y^2)/y times a factor that goes to 1/sqrt(pi). */
  private Term complementaryError(Node y) {
    if (sign(termOf(y)) < 0) {
      return termOf(minus(constant(2), apply(Op.ERFC, times(-1, y))));
    }
    Node factor = Identities.scaledErfc(formula(termOf(y)), withLimit(power(y, -2)));
    return product(
        termOf(over(apply(Op.EXP, times(-1, power(y, 2))), y)), new Term(Growth.NONE, factor));
  }

  /**
   * Takes the zero out of a finite expression. It must be a smooth function of the variable, or of
   * a part that is zero too, as sin(sqrt(s)) is of sqrt(s).
   */
  private Term deflated(Node zero) {
    if (Place.asFunctionOf(place.variable, zero)
        .filter(f -> Deflation.isNothing(f, place.at))
        .isPresent()) {
      exact &= zero.is(0);
      return new Term(Growth.NONE, ZERO);
    }
    List<Node> parts = new ArrayList<>(List.of(place.variable));
    parts.addAll(Algebra.parts(zero));
    for (int i = 0; i < parts.size() - 1; i++) {
      Node part = parts.get(i);
      if (i == 0 || (!part.operands().isEmpty() && vanishes(part) && !oscillates(part))) {
        double at = i == 0 ? place.at : 0;
        Node gap = i == 0 ? offset : part;
        Optional<Term> term =
            Place.asFunctionOf(part, zero)
                .flatMap(f -> Deflation.of(f, at))
                .map(d -> deflated(zero, gap, d));
        if (term.isPresent()) {
          return term.get();
        }
      }
    }
    return new Term(Growth.NONE, zero);
  }

  private Term deflated(Node zero, Node gap, Deflation deflation) {
    exact &= deflation.isExact();
    Node factor =
        Derivatives.slopeIfAffine(deflation.kernel())
            .orElseGet(() -> Nodes.deflated(gap, zero, deflation));
    Term base = termOf(gap);
    int m = deflation.order();
    return term(base.growth.raised(constant(m), m), times(power(base.factor, m), factor));
  }

  /** A term that does not go to infinity, as an expression that can be evaluated at the place. */
  private Node bounded(Term term) {
    Growth growth = term.growth;
    double logs = growth.logs();
    Node size;
    if (growth.isExponential()) {
      double power = logs == 0 ? growth.power() : growth.power() - 1;
      Node exponent = minus(growth.exponent(), times(power, logarithm));
      Term own = new Term(new Growth(power, 0, growth.exponent()), ONE);
      size = vanishing(apply(Op.EXP, formula(termOf(exponent))), own);
      size = logs == 0 ? size : times(size, bounded(new Term(Growth.of(1, logs), ONE)));
    } else if (logs < 0) {
      Term own = new Term(Growth.of(0, logs), ONE);
      size = times(formula(Growth.of(growth.power(), 0)), vanishing(formula(own), own));
    } else {
      size = logs == 0 ? formula(growth) : powerTimesLogs(growth);
    }
    return times(size, term.factor);
  }

  /** For all u > 0, |log u|^b is at most (b / (e d))^b (u^-d + u^d). */
  private Node powerTimesLogs(Growth growth) {
    double a = growth.power();
    double b = growth.logs();
    double d = Math.min(SPARED, (a - Math.ceil(a - 1)) / 2);
    double safelyBelowE = 2.7;
    Node powers = plus(power(distance, a - d), power(distance, a + d));
    Node limit = Nodes.limit(formula(growth), times(Math.pow(b / (safelyBelowE * d), b), powers));
    place.assign(limit, Range.ZERO);
    terms.put(limit, new Term(growth, ONE));
    return limit;
  }

  /** A formula that falls to zero at the place, with its term. */
  private Node vanishing(Node formula, Term term) {
    Node limit = Nodes.limit(formula);
    place.assign(limit, Range.ZERO);
    terms.put(limit, term);
    return limit;
  }

  /** Whether a finite expression has a wave that no vanishing factor damps. */
  private boolean oscillates(Node root) {
    return !waves.isEmpty()
        && root.fold(
            new IdentityHashMap<>(),
            (Node node, List<Boolean> below) -> {
              boolean product = node.op == Op.MULTIPLY && below.contains(false);
              boolean damped = product && vanishes(node.operands().get(below.indexOf(false)));
              return node.op == Op.LIMIT ? waves.contains(node) : below.contains(true) && !damped;
            });
  }

  private Term nonZero(Term term) {
    if (vanishes(term.factor)) {
      throw new NoLimit(Cause.UNKNOWN);
    }
    return term;
  }

  /** The sign near the place. That it stays so becomes a condition. */
  private int sign(Term term) {
    requirePositive(nonZero(term).growth);
    conditions.add(over(ONE, term.factor));
    return place.valueOf(term.factor).lo() > 0 ? 1 : -1;
  }

  private void requirePositive(Growth growth) {
    if (side == 0 && !growth.isNone()) {
      throw new NoLimit(Cause.UNKNOWN);
    }
    if (growth.logs() != 0) {
      requireSmall();
    }
  }

  private void requireSmall() {
    conditions.add(apply(Op.SQRT, minus(constant(SMALL), distance)));
  }
}
