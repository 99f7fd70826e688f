package io.github.extremal.laws;

import io.github.extremal.InfiniteProblem;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.VectorSpace;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** One law's run over the specimens: it counts the cases, and stops at a counterexample. */
abstract class Check<X> {
  private static final class Counterexample extends RuntimeException {
    Counterexample(String what) {
      super(what);
    }
  }

  final Bench<X> bench;
  final LinearProgram<X> program;
  final VectorSpace<X> space;
  private final Law law;
  private String subject = "";
  private int cases;
  private int points;
  private int degenerate;
  private int open;

  Check(Law law, Bench<X> bench) {
    this.law = law;
    this.bench = bench;
    this.program = bench.program;
    this.space = program.space();
  }

  /** Puts the law to one point. */
  abstract void examine(Specimen<X> specimen);

  /** Why the law does not apply, if there are feasible points but no case. */
  String whyNoCase() {
    return bench.specimens().stream().anyMatch(Specimen::isExtreme)
        ? "rounding error left every case open"
        : "no extreme point was found; a feasible set that holds a line has none";
  }

  /** What the details of a law that holds should add. */
  String remark() {
    return "";
  }

  /** Puts the law to all points. */
  void run() {
    for (Specimen<X> specimen : bench.specimens()) {
      about(specimen.point(), specimen.origin());
      int before = cases;
      examine(specimen);
      if (cases > before) {
        points++;
        degenerate += specimen.isExtreme() && specimen.geometry().isDegenerate() ? 1 : 0;
      }
    }
  }

  /** Names the point that the next cases are about. */
  final void about(X point, String origin) {
    subject =
        " At xi = "
            + (bench.problem instanceof InfiniteProblem<X> ? show(point) : program.variables(point))
            + ", "
            + origin
            + ":";
  }

  /** A case that rounding error, or the point's own contacts, do not decide. */
  final void leaveOpen() {
    open++;
  }

  /** One case. */
  final void require(boolean holds, Supplier<String> counterexample) {
    cases++;
    if (!holds) {
      throw new Counterexample(counterexample.get());
    }
  }

  /**
   * The case that a direction goes both ways, as the class claims.
   *
   * @return a step that can be taken both ways; empty if rounding error leaves the case open
   */
  final OptionalDouble requireBothWays(LocalGeometry<X> here, X direction, String claim) {
    OptionalDouble step = bench.steps.steady(here.point(), direction);
    if (step.isEmpty() && bench.isAllButFlatter(here)) {
      open++;
    } else {
      require(
          step.isPresent(), () -> claim + ", but " + bench.steps.collapse(here.point(), direction));
    }
    return step;
  }

  /** A vector as a counterexample shows it. */
  final String show(X x) {
    return bench.describe(x).toString();
  }

  final LawResult result(long seed) {
    try {
      run();
      bench.specimens();
    } catch (Counterexample e) {
      return failure(seed, e.getMessage() + ". Look at " + law.method());
    } catch (RuntimeException e) {
      return failure(
          seed,
          "the class threw "
              + e
              + Arrays.stream(e.getStackTrace())
                  .findFirst()
                  .map(frame -> " in " + frame)
                  .orElse(""));
    }
    if (cases == 0 || bench.specimens().isEmpty()) {
      String why = bench.specimens().isEmpty() ? "no feasible point was found" : whyNoCase();
      return new LawResult(law, LawResult.Verdict.NOT_APPLICABLE, 0, why);
    }
    String where =
        (points > 0 ? " at " + Words.count(points, "point") : "")
            + (degenerate > 0 ? ", " + degenerate + " of them degenerate" : "")
            + (open > 0 ? "; " + Words.count(open, "more case") + " stayed open" : "");
    return new LawResult(
        law, LawResult.Verdict.HOLDS, cases, Words.count(cases, "case") + where + remark());
  }

  private LawResult failure(long seed, String what) {
    String detail = law.title() + " fails with seed " + seed + "." + subject + " " + what + ".";
    return new LawResult(law, LawResult.Verdict.FAILS, cases, detail);
  }
}
