package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Answer;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.Touch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns the last point of a solve into an answer: its proof, its outcome and its description. */
final class Verdict<Z> {
  /** Variables this many times the problem's own scale have probably run away. */
  private static final double RUNAWAY = 1e5;

  /** If a rescaling lets them grow by this factor again, they have, even if the gap has closed. */
  private static final double FURTHER = 16;

  private static final String LINE =
      "The feasible set contains a line, so it has no extreme point. The line was factored out.";
  private static final String INFINITE =
      "The slack is zero on an infinite set. The contacts listed are the dual measure's points.";
  private static final String GROWTH =
      "The variables grow without bound as the objective improves: the optimum may not be attained.";

  private Duration proofTime = Duration.ZERO;
  private @Nullable SlackProgram<Z> unreduced;
  private @Nullable ToDoubleFunction<double[]> distance;
  private double lastDistance;

  /** Notes the user's own program, of which the verdicts speak, before it is first reduced. */
  void keepUnreduced(SlackProgram<Z> program) {
    unreduced = unreduced == null ? program : unreduced;
  }

  /** Notes the problem's own scale, a length in the frame of its first descent. */
  void measureBy(Frame frame, double scale) {
    distance = distance == null ? x -> frame.length(x) / scale : distance;
  }

  /** Whether the variables are far beyond that scale. */
  boolean isRunaway(double[] x) {
    return distanceOf(x) > RUNAWAY;
  }

  private double distanceOf(double[] x) {
    return distance == null ? 0 : distance.applyAsDouble(x);
  }

  /** Whether a point of a reduced program is feasible for the user's own. */
  boolean meetsUnreduced(Values x) {
    if (unreduced == null) {
      return true;
    }
    Point<Z> point = unreduced.point(x.toDoubleArray());
    return unreduced.unmetEquations(point).isEmpty()
        && unreduced.cone().contains(point, unreduced.tolerances().contact());
  }

  /**
   * Moves the last point inside and proves it feasible.
   *
   * @param converged whether the descent came to its own end, so that the gap is worth some work
   */
  Finish<Z> certify(ContactGeometry<Z> here, boolean converged) {
    long began = System.nanoTime();
    Finish<Z> finish = converged ? Finish.of(here).tightened() : Finish.of(here);
    proofTime = proofTime.plusNanos(System.nanoTime() - began);
    return finish;
  }

  /**
   * The answer.
   *
   * @param claim the outcome, unless the gap turns out to be closed
   */
  Answer answer(Finish<Z> finish, Optional<Outcome> claim) {
    ContactGeometry<Z> last = finish.at();
    SlackForm.Certificate<Z> certificate = finish.certificate();
    SlackProgram<Z> program = last.program();
    ContactGeometry<Z> here = described(last);
    Gap<Z> gap = program.lookAhead().orElseThrow().gap();
    double[] x = certificate.point().toDoubleArray();
    // The frame leaves lines out, so a measure in it says nothing about the cost along them.
    boolean bounded =
        !program.frame().isDoubtful() && new RaySearch<>(program).slopingLines().isEmpty();
    gap.settle(here.x());
    Optional<Measure<Z>> onContacts = gap.offer(here.reducedCost().contactMasses(), here.x());
    boolean optimal = bounded && gap.isClosed(x);
    boolean runaway = isRunaway(x);
    boolean stillGrowing =
        (lastDistance > RUNAWAY && distanceOf(x) > FURTHER * lastDistance)
            || (program.lookAhead().orElseThrow().isLeaping() && !isAtRounding(program, gap, x));
    lastDistance = distanceOf(x);
    List<String> notes = new ArrayList<>(program.form().notes());
    List<Contact> contacts = here.contacts();
    Outcome outcome;
    if (optimal) {
      Measure<Z> measure = gap.measure().orElseThrow();
      outcome = new Outcome.Optimal(measure.contacts());
      if (here.matrix().touches().stream().anyMatch(t -> t.kind() == Touch.Kind.CONTINUUM)) {
        notes.add(INFINITE);
        contacts = measure.contacts();
      } else {
        contacts = weighted(here, contacts, onContacts.orElse(measure));
      }
    } else {
      outcome = claim.orElseGet(() -> new Outcome.Stalled(stall(here, x, bounded, runaway)));
    }
    if (program.interior().isEmpty()) {
      notes.add("No strictly feasible point was found, so the answer was not moved inside.");
    }
    if (last.holdsLine() && bounded) {
      notes.add(LINE);
    }
    if (optimal ? stillGrowing : outcome.status() == Status.STALLED && (runaway || stillGrowing)) {
      notes.add(GROWTH);
    }
    ContactGeometry<Z> judged =
        unreduced == null ? here : unreduced.geometryAt(unreduced.point(here.x()));
    if (!judged.isDecided()) {
      notes.add("Lemma 1 is undecided here: the contacts' known rows do not settle it.");
    }
    return new Answer(
        outcome,
        Optional.of(certificate.point()),
        !bounded ? OptionalDouble.empty() : optimal ? gap.bound() : gap.boundBelow(x),
        contacts,
        judged.isDecided() ? Optional.of(judged.isExtreme()) : Optional.empty(),
        judged.isDecided() && judged.isExtreme()
            ? Optional.of(judged.isDegenerate())
            : Optional.empty(),
        certificate.feasibility(),
        notes,
        proofTime);
  }

  /** Whether the gap is far inside its tolerance, as it is where the steps have converged. */
  private static boolean isAtRounding(SlackProgram<?> program, Gap<?> gap, double[] x) {
    double[] cost = program.costVector();
    return gap.from(Vectors.dot(cost, x)) <= FURTHER * Gap.ALLOWANCE * Vectors.absDot(cost, x);
  }

  /** Purification stops at full rank, so a degenerate point has more contacts than it carried. */
  private ContactGeometry<Z> described(ContactGeometry<Z> last) {
    if (last.isFresh() || (last.holdsLine() && last.matrix().isFrozen())) {
      return last;
    }
    ContactGeometry<Z> fresh = last.program().geometryAt(last.point());
    return fresh.isExtreme() || !last.isExtreme() ? fresh : last;
  }

  /**
   * Gives each atom's mass to the nearest contact of its constraint, or lists it if it has none.
   */
  private List<Contact> weighted(
      ContactGeometry<Z> here, List<Contact> contacts, Measure<Z> measure) {
    double[] weights = new double[contacts.size()];
    List<Contact> all = new ArrayList<>(contacts);
    for (Measure.Atom<Z> atom : measure.atoms()) {
      int nearest = nearest(here, contacts, atom.cut());
      if (nearest >= 0) {
        weights[nearest] += atom.cut().shown(atom.weight());
      } else {
        all.add(atom.shown());
      }
    }
    for (int i = 0; i < weights.length; i++) {
      Contact c = contacts.get(i);
      OptionalDouble weight = OptionalDouble.of(weights[i]);
      all.set(i, new Contact(c.constraint(), c.at(), c.order(), weight, c.rows(), c.multipliers()));
    }
    return all;
  }

  /** The contact whose value row is most like the cut's. The two sides of a constraint differ. */
  private int nearest(ContactGeometry<Z> here, List<Contact> contacts, Cut<Z> cut) {
    List<Touch<Z>> touches = here.matrix().shown();
    int nearest = -1;
    double best = 0;
    for (int i = 0; i < contacts.size(); i++) {
      Cut<Z> other =
          i < touches.size()
              ? here.matrix().cut(touches.get(i).value())
              : here.program().equations().get(i - touches.size());
      if (other == cut) {
        return i;
      }
      double likeness =
          other.constraint().equals(cut.constraint()) && other.isEquation() == cut.isEquation()
              ? Vectors.dot(other.normal(), cut.normal())
              : 0;
      if (likeness > best) {
        best = likeness;
        nearest = i;
      }
    }
    return nearest;
  }

  private String stall(ContactGeometry<Z> here, double[] x, boolean bounded, boolean runaway) {
    SlackProgram<Z> program = here.program();
    if (program.frame().isDoubtful()) {
      return "The variables' coefficients are dependent to within rounding, so no bound can be"
          + " trusted. Use a better conditioned basis, such as Chebyshev polynomials.";
    }
    Gap<Z> gap = program.lookAhead().orElseThrow().gap();
    if (!bounded || gap.boundAnywhere().isEmpty()) {
      return "No dual bound was found, and no ray could be proved.";
    }
    double left =
        Math.abs(Vectors.dot(program.costVector(), x) - gap.boundAnywhere().getAsDouble());
    String reason = "No step lowers the cost, and a gap of " + (float) left + " remains.";
    return runaway || left > Gap.ALLOWANCE * gap.terms(x)
        ? reason
        : reason
            + " That is the rounding error of large terms that cancel. A better conditioned basis, such as Chebyshev polynomials, would avoid it.";
  }
}
