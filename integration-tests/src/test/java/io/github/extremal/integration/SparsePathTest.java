package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Module;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.sip.internal.pool.DualSimplexPool;
import io.github.extremal.sip.internal.pool.PoolSolver;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large, sparse semi-infinite problems, against closed forms and cutting planes on HiGHS. */
class SparsePathTest {
  private static final int N = 150;
  private static final String HEAD = "param n := " + N + "; var y{-1..n+1};";

  /** On each piece, the area is the line's value at the middle, so the tangents there are best. */
  private static final String ENVELOPE =
      "minimize area: sum{k in 0..n-1} (y[k] + y[k+1])/(2*n); s.t. above PIECES: LINE >= -T^2;";

  private static final double ENVELOPE_AREA = -1.0 / 3 + 1.0 / (12 * N * N);
  private static final Options DEFAULTS = Options.defaults();
  private static final Solver SOLVER = Solver.create();

  @Test
  void anEnvelopeTouchesEachPieceAtItsMiddle() {
    Result result = SOLVER.solve(model(ENVELOPE), DEFAULTS.withTrace(true));
    assertOptimal(result, ENVELOPE_AREA);
    assertThat(result.rounds()).isGreaterThan(result.iterations());
    assertThat(result.steps().stream().map(Step::objective).toList())
        .isNotEmpty()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(result.contacts())
        .isNotEmpty()
        .allMatch(contact -> Math.abs(contact.at().get(0) - 0.5) < 1e-2);
  }

  @Test
  void aSplineWhoseOptimumIsNotUniqueEndsAtAPointThatIsNotExtreme() {
    Result result =
        SOLVER.solve(
            read(
                "param n := 200; var y{-1..n+1}; var e; minimize error: e; s.t. fit PIECES: -e <= CUBIC - sin(n*T^2) <= e;"));
    assertOptimal(result, 0.04285152873716);
    assertThat(result.extreme()).contains(false);
  }

  @Test
  void aChainOfErrorsKeepsItsFactorsAccurate() {
    String model =
        "param n := 160; var y{-1..n+1}; var e{0..n-1}; minimize error: sum{k in 0..n-1} e[k];"
            + "s.t. fit PIECES: -e[k] <= LINE - 1e-6*atan(200*(T - 0.3)) <= e[k];";
    Result result = SOLVER.solve(read(model), DEFAULTS.withMaxIterations(5));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.rounds()).isLessThan(40);
  }

  /** The rows at u = 1 add up to three times the gain, and all x = 1/3 is feasible. */
  @Test
  void robustRowsEndAtAnExtremePoint() {
    Result result =
        SOLVER.solve(
            read(
                "param n := 150; var x{0..n-1} >= 0; maximize gain: sum{j in 0..n-1} x[j];"
                    + "s.t. row{i in 0..n-1, u in interval[0, 1], v in interval[0, 1]: u + v <= 1}:"
                    + " (1 + u)*x[i] + (1 + v)*x[(i + 1) mod n] <= 1;"));
    assertOptimal(result, 50);
    assertThat(result.extreme()).contains(true);
  }

  /** By symmetry all y are equal. Every other row carries no mass, or a slightly negative one. */
  @Test
  void aDegenerateRingKeepsItsBound() {
    String model =
        "param n := 200; var y{0..n-1}; maximize all: sum{k in 0..n-1} y[k];"
            + "s.t. row{k in 0..n-1, s in interval[0, 2*pi]}:"
            + " (2 + cos(s))*y[k] + (2 + sin(s))*y[(k + 1) mod n] <= 1;";

    Result result = SOLVER.solve(read(model));

    assertOptimal(result, 200 / (4 + Math.sqrt(2)));
    assertThat(result.degenerate()).isEmpty();
  }

  /**
   * The data fall to 1e-130, so their typical size says nothing of the variables'. The error is
   * half the first piece's sag, where the curve is exp(-2 s).
   */
  @Test
  void dataMayDieAway() {
    String model = "var e; minimize error: e; s.t. fit PIECES: -e <= LINE - exp(-300*T) <= e;";
    double slope = Math.expm1(-2);
    double lowest = -Math.log(-slope / 2) / 2;

    assertOptimal(SOLVER.solve(model(model)), (1 + slope * lowest + slope / 2) / 2);
  }

  /**
   * Few pieces of these carry mass. The first needs the cuts of the others kept. The second has
   * residuals of many sizes where its masses are cut off, and the third has masses that are only
   * rounding error.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "140 | CUBIC - max(0, sin(20*T)) | s.t. above PIECES: CUBIC >= 0;",
        "200 | CUBIC - 1e7*abs(T - 0.37) | ''",
        "212 | CUBIC - sin(90*T^2) | ''"
      })
  void aFitWithFewPricedPiecesNeedsNoDenseEngine(int n, String error, String more) {
    String model =
        "param n := %d; var y{-1..n+1}; var e; minimize error: e; s.t. fit PIECES: -e <= %s <= e; %s";

    Result result = SOLVER.solve(read(model.formatted(n, error, more)));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.degenerate()).isEmpty();
    assertThat(result.rounds()).isLessThan(35);
  }

  /**
   * Each of these needs one remedy, and without it goes to the dense engine or takes many more
   * rounds. In turn: a floor under the terms that set a lift, the pool's accuracy, a bound on the
   * room of a centre, a first cut inside each piece, and more pivots where the exact vertex misses
   * a bound.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "32 | minimize area: AREA; s.t. above PIECES: CUBIC >= exp(-400*(T - 0.3)^2);",
        "45 | minimize area: sum{k in 0..n-1} (y[k] + y[k+1])/(2*n); s.t. above PIECES: LINE >= T*sin(30*T); s.t. tie: y[0] = 0;",
        "20 | var e; minimize error: e; s.t. fit PIECES: -e <= CUBIC - sin(n*T^2) <= e;",
        "32 | minimize area: AREA; s.t. above PIECES: CUBIC >= exp(-200*T)*cos(90*T); s.t. low{k in -1..n+1}: y[k] >= -1;",
        "25 | minimize area: AREA; s.t. above PIECES: CUBIC >= sin(9*T); s.t. tie: y[-1] + 4*y[0] + y[1] = 0;"
      })
  void aSplineTakesFewRounds(int rounds, String model) {
    Result result =
        SOLVER.solve(read(HEAD.replace("150", "140") + model), DEFAULTS.withProof(false));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.degenerate()).isEmpty();
    assertThat(result.rounds()).isLessThan(rounds);
  }

  /**
   * The band is so thin that the lifted pool's point is feasible at once, so the lift goes lower.
   */
  @Test
  void anAnswerThatNeedsNoRoundsIsLiftedLittleEnoughToBeExtreme() {
    String model = "minimize area: AREA; s.t. fit PIECES: -1e-7 <= CUBIC - sin(5*T) <= 1e-7;";

    assertThat(SOLVER.solve(read(HEAD.replace("150", "140") + model)).extreme()).contains(true);
  }

  /** Rows at neighbouring points would span the identity too, but only in exact arithmetic. */
  @Test
  void anIdentityOfHighDegreeHoldsEverywhere() {
    String model =
        "var c{0..39, 0..6}; minimize all: sum{k in 0..39} c[k,6];"
            + "s.t. same{k in 0..39, s in interval[0, 1]}: sum{j in 0..6} c[k,j]*s^j = (s + k/7)^6;";
    Result result = SOLVER.solve(read(model), DEFAULTS.withProof(false));

    assertThat(result.objective().orElseThrow()).isCloseTo(40, withinPercentage(1e-3));
    assertThat(result.degenerate()).isEmpty();
  }

  /** The function is itself a spline, and on half its range it pins the answer to zero. */
  @Test
  void aStretchOfForcedZerosNeedsNoRoom() {
    String model =
        "param n := 520; var y{-1..n+1}; maximize area: sum{k in 0..n-1} (y[k-1] + 11*y[k] + 11*y[k+1] + y[k+2])/(24*n);"
            + "s.t. below PIECES: CUBIC <= 3*max(0, T - 0.5)^3; s.t. above PIECES: CUBIC >= 0;";

    assertOptimal(SOLVER.solve(read(model)), 3.0 / 64);
  }

  /** A violation of d at the tangent zero would gain the root of d, so the rounds prove nothing. */
  @Test
  void aTangentForcedZeroIsNotCalledOptimal() {
    Result result =
        SOLVER.solve(
            read(
                "var v; var y{1..5000} <= 0; maximize all: v + sum{k in 1..5000} y[k];"
                    + "s.t. row{s in interval[-1, 1]}: v*(s - 0.3) + (s - 0.3)^2 + y[1] >= 0;"));

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The masses are so large"));
  }

  @Test
  void anIndexMayBeUnbounded() {
    String model =
        "minimize all: sum{k in 0..n} y[k]; s.t. above{k in 0..n, s in interval[0, Infinity]}: y[k]*(1 + s^2) >= (k + 1)*s;";
    assertOptimal(SOLVER.solve(model(model)), (N + 1) * (N + 2) / 4.0);
  }

  @Test
  void anIdentityAndAForcedZeroNeedNoRoom() {
    String identity =
        "var slope{0..n-1};" + ENVELOPE + "s.t. same PIECES: LINE = y[k] + slope[k]*s;";
    assertOptimal(SOLVER.solve(model(identity)), ENVELOPE_AREA);
    // The first piece is tied to the convex curve at its end, and the chords are best.
    Result tied = SOLVER.solve(model(ENVELOPE.replace("-T^2", "T^2") + "s.t. tie: y[0] = 0;"));
    assertOptimal(tied, 1.0 / 3 + 1.0 / (6 * N * N));
    assertThat(tied.notes()).anyMatch(note -> note.startsWith("No strictly feasible point"));
  }

  @Test
  void needlesAreFound() {
    String model =
        "minimize all: sum{k in 0..n-1} y[k]; s.t. above PIECES:"
            + " y[k] >= s + (if k mod 30 = 0 then 2*exp(-1e16*(s - 0.3137)^2));";
    assertOptimal(SOLVER.solve(model(model)), N + 5 * 1.3137);
  }

  @Test
  void conflictingRowsAreInfeasibleAndAFallingCostIsUnbounded() {
    // A line misses a parabola by an eighth of its width squared.
    String band = "minimize first: y[0]; s.t. fit PIECES: -0.12 <= n^2*(LINE - T^2) <= 0.12;";
    assertThat(SOLVER.solve(model(band)).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(SOLVER.solve(model(band.replace("0.12", "0.13"))).status())
        .isEqualTo(Status.OPTIMAL);
    Result falling =
        SOLVER.solve(model("minimize one: y[50]; s.t. above PIECES: CUBIC >= sin(k + s);"));
    assertThat(((Outcome.Unbounded) falling.outcome()).ray().get(51)).isNegative();
    assertThat(falling.feasibility().proved()).isTrue();
    assertThat(falling.rounds()).isLessThan(20);
  }

  @Test
  void aLimitKeepsAFeasiblePointAndABound() {
    AtomicInteger steps = new AtomicInteger();
    Options cancelled =
        DEFAULTS
            .withListener(step -> steps.incrementAndGet())
            .withCancellation(() -> steps.get() > 0);
    for (Options options : List.of(DEFAULTS.withMaxIterations(0), cancelled)) {
      Result result = SOLVER.solve(model(ENVELOPE), options);
      assertThat(result.status()).isEqualTo(Status.LIMIT);
      assertThat(result.feasibility().proved()).isTrue();
      assertThat(result.objective().orElseThrow()).isGreaterThan(ENVELOPE_AREA);
      assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(ENVELOPE_AREA);
    }
  }

  @Test
  void aStartIsCheckedAndAWarmOneSavesRounds() {
    Problem<?> problem = model(ENVELOPE.replace("-T^2", "sin(9*T)"));
    double[] zero = new double[N + 3];
    assertThatThrownBy(() -> SOLVER.solve(problem, DEFAULTS.withStart(zero)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("above[26]", "not feasible");
    Result cold = SOLVER.solve(problem);
    assertOptimal(
        SOLVER.solve(problem, DEFAULTS.withWarmStart(zero)), cold.objective().orElseThrow());
    Result warm = SOLVER.solve(problem, DEFAULTS.withWarmStart(cold));
    assertOptimal(warm, cold.objective().orElseThrow());
    assertThat(warm.rounds()).isLessThan(cold.rounds());
  }

  @Test
  void theResultIsTheSameOnOneThread() throws Exception {
    Problem<?> problem = read(HEAD.replace("150", "400") + ENVELOPE.replace("-T^2", "sin(9*T)"));
    ForkJoinPool one = new ForkJoinPool(1);
    try {
      assertThat(one.submit(() -> SOLVER.solve(problem)).get().point())
          .isPresent()
          .isEqualTo(SOLVER.solve(problem).point());
    } finally {
      one.shutdown();
    }
  }

  @Test
  void aBoundPoolSolverIsUsedAndItsDoubledMassesAreNotBelieved() {
    AtomicInteger made = new AtomicInteger();
    PoolSolver.Provider lying =
        () -> {
          made.incrementAndGet();
          PoolSolver real = new DualSimplexPool();
          return (PoolSolver)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {PoolSolver.class},
                  (proxy, method, arguments) -> {
                    if (method.getName().equals("addVariable")) {
                      arguments[2] = 2 * (double) arguments[2];
                    }
                    return method.invoke(real, arguments);
                  });
        };
    Module module = binder -> binder.bind(PoolSolver.Provider.class).toInstance(lying);
    Problem<?> problem = read(HEAD + ENVELOPE.replace("-T^2", "1"));
    Result result = Solver.with(List.of(module)).solve(problem);
    assertThat(made).hasPositiveValue();
    // The pool claims a bound of 2. The verifier refuses it, and the dense engine takes over.
    assertOptimal(result, 1);
    assertThat(result.bound().orElseThrow()).isCloseTo(1, withinPercentage(1e-7));
  }

  private static void assertOptimal(Result result, double optimum) {
    assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-7));
  }

  private static Problem<?> model(String body) {
    return read(HEAD + body);
  }

  private static Problem<?> read(String text) {
    String model =
        text.replace("AREA", "sum{k in 0..n-1} (y[k-1] + 11*y[k] + 11*y[k+1] + y[k+2])/(24*n)")
            .replace(" PIECES", "{k in 0..n-1, s in interval[0, 1]}")
            .replace("LINE", "((1 - s)*y[k] + s*y[k+1])")
            .replace(
                "CUBIC",
                "(y[k-1]*(1-s)^3 + y[k]*(3*s^3 - 6*s^2 + 4) + y[k+1]*(-3*s^3 + 3*s^2 + 3*s + 1) + y[k+2]*s^3)/6")
            .replace("T", "((k + s)/n)");
    return ModFile.read(Source.of("sparse.mod", model), List.of(), Map.of()).problem();
  }
}
