package io.github.extremal.sip.internal.precision.series;

import static io.github.extremal.sip.internal.precision.series.Primitive.Kind.ADD;
import static io.github.extremal.sip.internal.precision.series.Primitive.Kind.DIVIDE;
import static io.github.extremal.sip.internal.precision.series.Primitive.Kind.MULTIPLY;
import static io.github.extremal.sip.internal.precision.series.Primitive.Kind.SUBTRACT;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallMath;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.series.Primitive.Kind;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions to a {@link BallProgram}. A formula that would cancel in doubles, such as
 * exp(x) - 1 for expm1, is good enough here: there are digits to spare, and balls count the loss.
 */
public final class Lowering {
  /** A larger whole exponent is treated as any other. */
  private static final double LARGEST_WHOLE_POWER = 0x1p30;

  private final Numerals numerals;
  private final int bits;
  private final Work work;
  private final BallProgram program;
  private final IdentityHashMap<Node, Integer> done = new IdentityHashMap<>();

  /** The slots of powers and of Chebyshev polynomials, by operation, operand and degree. */
  private final Map<List<Object>, Integer> families = new HashMap<>();

  /** The slots of quotients, by divisor and dividend. */
  private final Map<Integer, Map<Integer, Integer>> quotients = new HashMap<>();

  private Ball @Nullable [][] map;

  public Lowering(int dimension, Numerals numerals, int bits, Work work) {
    this.numerals = numerals;
    this.bits = bits;
    this.work = work;
    this.program = new BallProgram(dimension, bits, work);
  }

  /**
   * An empty program whose coordinates t are not the index s.
   *
   * @param affine for each s_i, its factors on the t and then its constant
   */
  Lowering mapped(Ball[][] affine) {
    Lowering other = fresh(affine.length);
    other.map = affine;
    return other;
  }

  public BallProgram program() {
    return program;
  }

  /**
   * Adds an expression to the program, and gives its slot.
   *
   * @throws OnlyInDoubles if it has a lambda
   */
  public int slot(Node root) {
    // A constant's definition is one more operand. Sums of thousands nest too deep to recurse.
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.element();
      List<Node> needed = done.containsKey(node) ? List.of() : needs(node);
      List<Integer> operands = new ArrayList<>();
      for (Node operand : needed) {
        Integer known = done.get(operand);
        if (known == null) {
          pending.push(operand);
        } else {
          operands.add(known);
        }
      }
      if (operands.size() == needed.size()) {
        pending.pop();
        if (!done.containsKey(node)) {
          done.put(node, lower(node, operands));
        }
      }
    }
    return Objects.requireNonNull(done.get(root));
  }

  /** An empty program that reads numbers as this one does. */
  Lowering fresh(int dimension) {
    return new Lowering(dimension, numerals, bits, work);
  }

  /** The value of a constant. */
  public Ball constant(Node node) {
    return numerals == Numerals.UNROUNDED
        ? program.valueOf(slot(node)).orElseThrow()
        : numerals.read(node.number, bits);
  }

  Ball exactly(double value) {
    return Ball.of(value, bits);
  }

  Numerals numerals() {
    return numerals;
  }

  private List<Node> needs(Node node) {
    Node definition = numerals == Numerals.UNROUNDED ? node.definition() : null;
    if (definition == null) {
      return node.op == Op.DEFLATED ? List.of(node.left()) : node.operands();
    }
    List<Node> all = new ArrayList<>(node.operands());
    all.add(definition);
    return all;
  }

  private int lower(Node node, List<Integer> operands) {
    int x = operands.isEmpty() ? -1 : operands.get(0);
    int y = operands.size() < 2 ? -1 : operands.get(1);
    int whole = (int) node.number;
    return switch (node.op) {
      case CONSTANT -> x >= 0 ? x : leaf(node);
      case INDEX -> index(whole);
      case LAMBDA -> throw new OnlyInDoubles("a lambda");
      case ADD -> op(ADD, x, y);
      case SUBTRACT -> op(SUBTRACT, x, y);
      case MULTIPLY -> op(MULTIPLY, x, y);
      case DIVIDE -> quotient(x, y);
      case SCALE -> op(MULTIPLY, y >= 0 ? y : number(node.number), x);
      case POWER -> raised(x, y >= 0 ? y : number(node.number));
      case RAISE -> raised(x, y);
      case CHEBYSHEV -> chebyshev(whole, x);
      case LEGENDRE -> legendre(whole, x);
      case ABS -> maximum(x, negated(x));
      case MAX -> maximum(x, y);
      case MIN -> negated(maximum(negated(x), negated(y)));
      case LIMIT -> y < 0 ? program.vanishing(x, Nodes.expression(node)) : op(Kind.BOUNDED, x, y);
      case DEFLATED -> program.deflated(x, new DeflatedSeries(node.deflation(), fresh(1), bits));
      default -> function(node, x);
    };
  }

  private int function(Node node, int x) {
    int one = number(1);
    return switch (node.op) {
      case SIN -> op(Kind.SIN, x);
      case COS -> op(Kind.COS, x);
      case TAN -> op(DIVIDE, op(Kind.SIN, x), op(Kind.COS, x));
      case ATAN -> op(Kind.ATAN, x);
      case ASIN -> angle(2, x, op(ADD, one, sqrt(op(SUBTRACT, one, power(x, 2)))));
      case ACOS ->
          angle(4, sqrt(op(SUBTRACT, one, x)), op(ADD, sqrt(number(2)), sqrt(op(ADD, one, x))));
      case EXP -> op(Kind.EXP, x);
      case EXPM1 -> op(SUBTRACT, op(Kind.EXP, x), one);
      case SINH -> half(op(SUBTRACT, op(Kind.EXP, x), op(Kind.EXP, negated(x))));
      case COSH -> half(op(ADD, op(Kind.EXP, x), op(Kind.EXP, negated(x))));
      case TANH -> op(Kind.TANH, x);
      case LOG -> op(Kind.LOG, x);
      case LOG10 -> op(DIVIDE, op(Kind.LOG, x), op(Kind.LOG, number(10)));
      case LOG2 -> op(DIVIDE, op(Kind.LOG, x), op(Kind.LOG, number(2)));
      case LOG1P -> op(Kind.LOG, op(ADD, one, x));
      case ASINH -> op(Kind.LOG, op(ADD, x, sqrt(op(ADD, power(x, 2), one))));
      case ACOSH -> op(Kind.LOG, op(ADD, x, sqrt(op(SUBTRACT, power(x, 2), one))));
      case ATANH -> half(op(Kind.LOG, op(DIVIDE, op(ADD, one, x), op(SUBTRACT, one, x))));
      case SQRT -> sqrt(x);
      case CBRT -> op(Kind.CUBE_ROOT, x);
      case ERF -> op(Kind.ERF, x);
      case ERFC -> op(SUBTRACT, one, op(Kind.ERF, x));
      case GAMMA -> op(Kind.GAMMA, x);
      case POLYGAMMA -> program.emit(Kind.POLYGAMMA, x, x, (int) node.number);
      case BESSELJ -> program.emit(Kind.BESSEL, x, x, (int) node.number);
      default -> throw new OnlyInDoubles("the function " + node.op.label());
    };
  }

  private int index(int axis) {
    if (map == null) {
      return program.emit(Kind.INDEX, 0, 0, axis);
    }
    Ball[] row = map[axis];
    int sum = program.constant(List.of(Op.INDEX, axis), row[map.length]);
    for (int i = 0; i < map.length; i++) {
      int factor = program.constant(List.of(Op.INDEX, axis, i), row[i]);
      sum =
          row[i].isZero()
              ? sum
              : op(ADD, sum, op(MULTIPLY, factor, program.emit(Kind.INDEX, 0, 0, i)));
    }
    return sum;
  }

  private int leaf(Node node) {
    BigDecimal decimal = node.decimal();
    Node.Integral integral = node.integral();
    if (numerals != Numerals.UNROUNDED) {
      return number(node.number);
    } else if (decimal != null) {
      return program.constant(decimal, Ball.of(decimal, bits));
    } else if (integral != null) {
      return program.constant(node, BallIntegral.of(integral, bits, work));
    }
    return node.isPi() ? program.constant(node, BallMath.pi(bits)) : number(node.number);
  }

  private int number(double value) {
    return program.constant(value, numerals.read(value, bits));
  }

  private int op(Kind kind, int x) {
    return program.emit(kind, x, x, 0);
  }

  private int op(Kind kind, int x, int y) {
    return program.emit(kind, x, y, 0);
  }

  /**
   * Where many functions share a divisor, as in a relative error, it is inverted once. The powers
   * of x over it follow from each other, since a product with x costs least.
   */
  private int quotient(int x, int y) {
    Map<Integer, Integer> known = quotients.computeIfAbsent(y, divisor -> new HashMap<>());
    Integer slot = known.get(x);
    if (slot == null) {
      Primitive dividend = program.primitive(x);
      Integer part = dividend.kind() == MULTIPLY ? known.get(dividend.y()) : null;
      if (known.isEmpty() || program.valueOf(y).isPresent()) {
        slot = op(DIVIDE, x, y);
      } else {
        slot =
            part != null
                ? op(MULTIPLY, dividend.x(), part)
                : op(MULTIPLY, x, op(DIVIDE, number(1), y));
      }
      known.put(x, slot);
    }
    return slot;
  }

  private int negated(int x) {
    return op(MULTIPLY, number(-1), x);
  }

  private int half(int x) {
    return op(MULTIPLY, number(0.5), x);
  }

  private int sqrt(int x) {
    return op(Kind.POWER, x, number(0.5));
  }

  private int maximum(int x, int y) {
    return program.emit(Kind.MAXIMUM, x, y, op(SUBTRACT, x, y));
  }

  /** A multiple of the angle with a given tangent. */
  private int angle(int multiple, int opposite, int adjacent) {
    return op(MULTIPLY, number(multiple), op(Kind.ATAN, op(DIVIDE, opposite, adjacent)));
  }

  private int raised(int x, int y) {
    Optional<Ball> exponent = program.valueOf(y);
    if (exponent.isEmpty()) {
      int logarithm = op(MULTIPLY, y, op(Kind.LOG, x));
      // The size of x log x is below sqrt(x) + x^2, which gives x^x its value at 0.
      return op(
          Kind.EXP,
          x == y ? op(Kind.BOUNDED, logarithm, op(ADD, sqrt(x), power(x, 2))) : logarithm);
    }
    double whole = Math.rint(exponent.get().value());
    // As in doubles, an exponent such as 3 (1/3) is a whole number, and takes any base.
    if (Math.abs(whole) > LARGEST_WHOLE_POWER || !exponent.get().plus(-whole).mayBeZero()) {
      return op(Kind.POWER, x, y);
    }
    return whole >= 0 ? power(x, (int) whole) : op(DIVIDE, number(1), power(x, (int) -whole));
  }

  /** From a power just below, if there is one: a product with a low power costs least. */
  private int power(int x, int n) {
    if (n <= 1) {
      return n == 0 ? number(1) : x;
    }
    Integer slot = families.get(List.of(Op.POWER, x, n));
    if (slot == null) {
      int low =
          families.containsKey(List.of(Op.POWER, x, n - 1))
              ? 1
              : families.containsKey(List.of(Op.POWER, x, n - 2)) ? 2 : n / 2;
      slot = op(MULTIPLY, power(x, low), power(x, n - low));
      families.put(List.of(Op.POWER, x, n), slot);
    }
    return slot;
  }

  /** By T(a+b) = 2 T(a) T(b) - T(a-b). The three-term recurrence would blow radii up. */
  private int chebyshev(int n, int x) {
    if (n <= 1) {
      return power(x, n);
    }
    Integer slot = families.get(List.of(Op.CHEBYSHEV, x, n));
    if (slot == null) {
      int product = op(MULTIPLY, chebyshev(n / 2, x), chebyshev(n - n / 2, x));
      slot = op(SUBTRACT, op(ADD, product, product), chebyshev(n % 2, x));
      families.put(List.of(Op.CHEBYSHEV, x, n), slot);
    }
    return slot;
  }

  /** P(n) is the sum of g(j) g(n-j) T(|n - 2j|) over j, where g(j) = C(2j, j) / 4^j. */
  private int legendre(int n, int x) {
    Ball[] g = new Ball[n + 1];
    g[0] = Ball.of(1, bits);
    for (int j = 1; j <= n; j++) {
      g[j] = g[j - 1].times(2.0 * j - 1).dividedBy(2 * j);
    }
    int sum = number(0);
    for (int j = 0; 2 * j <= n; j++) {
      Ball weight = g[j].times(g[n - j]).scalb(2 * j < n ? 1 : 0);
      int factor = program.constant(List.of(Op.LEGENDRE, n, j), weight);
      sum = op(ADD, sum, op(MULTIPLY, factor, chebyshev(n - 2 * j, x)));
    }
    return sum;
  }
}
