package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Answer;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.ContactGeometry;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.stage.Attempt;
import io.github.extremal.slack.internal.stage.RaySearch;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.slack.internal.verdict.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Turns a verdict into an answer: its contacts, what Lemma 1 says of it, and its notes. */
final class Presentation<Z> {

  private final SlackProgram<Z> stated;
  private Duration proofTime = Duration.ZERO;

  Presentation(SlackProgram<Z> stated) {
    this.stated = stated;
  }

  /** Does some work, and books its time to the proof. */
  <T> T timed(Supplier<T> proof) {
    long began = System.nanoTime();
    try {
      return proof.get();
    } finally {
      proofTime = proofTime.plusNanos(System.nanoTime() - began);
    }
  }

  /** Purification stops at full rank, so a degenerate point has more contacts than it carried. */
  Iterate<Z> withAllContacts(Iterate<Z> last) {
    if (last.isFresh()) {
      return last;
    }
    Iterate<Z> fresh = Iterate.of(last.program().geometryAt(last.point()));
    return fresh.isExtreme() || !last.isExtreme() ? fresh : last;
  }

  /** The answer where the verdict's point, if it has one, is not the end of a descent. */
  Answer withoutGeometry(Attempt<Z> attempt, Verdict verdict) {
    return answer(verdict, List.of(), Optional.empty(), notes(attempt, verdict));
  }

  /**
   * The answer after a descent.
   *
   * @param here the geometry at its end
   * @param onContacts the masses on that point's contacts, if they give the cost
   * @param moved that point after the move inside
   * @param ranAway whether its variables are far beyond the problem's own scale
   */
  Answer of(
      Attempt<Z> attempt,
      Iterate<Z> here,
      Optional<DualMeasure<Z>> onContacts,
      Verdict verdict,
      Values moved,
      boolean ranAway) {
    Descent<Z> descent = here.program();

    if (!verdict.point().equals(Optional.of(moved))) {
      return withoutGeometry(attempt, verdict);
    }
    List<String> notes = notes(attempt, verdict);
    List<Contact> contacts = here.contacts();
    if (verdict.outcome() instanceof Outcome.Optimal optimal) {
      boolean infinite = here.matrix().has(Touch.Kind.CONTINUUM);
      if (infinite && verdict.withinTolerance()) {
        notes.add(
            "The slack is zero on an infinite set. The contacts listed are the dual measure's points.");
      }
      contacts =
          infinite
              ? optimal.measure()
              : weighted(
                  here,
                  contacts,
                  onContacts.or(descent.gap()::measure).map(DualMeasure::atoms).orElse(List.of()));
    }
    if (descent.interior().isEmpty()) {
      notes.add("No strictly feasible point was found, so the answer was not moved inside.");
    }
    if (here.holdsLine()
        && !descent.frame().isDoubtful()
        && RaySearch.slopingLines(descent).isEmpty()) {
      notes.add(
          "The feasible set contains a line, so it has no extreme point. The line was factored out.");
    }
    Status status = verdict.outcome().status();
    if (ranAway && (status == Status.STALLED || status == Status.OPTIMAL)) {
      notes.add(
          "As the objective improved, the largest variable grew to "
              + Words.rough(Vectors.maxAbs(moved.toDoubleArray()))
              + ". If the variables grow without bound, the optimum is not attained.");
    }
    ContactGeometry<Z> judged =
        attempt.reductions().isEmpty() ? here : stated.geometryAt(stated.point(here.x()));
    if (!judged.isDecided()) {
      notes.add("Lemma 1 is undecided here: the contacts' known rows do not settle it.");
    }
    return answer(verdict, contacts, Optional.of(judged).filter(ContactGeometry::isDecided), notes);
  }

  private List<String> notes(Attempt<Z> attempt, Verdict verdict) {
    List<String> notes = new ArrayList<>(verdict.notes());
    notes.addAll(attempt.program().form().notes());
    if (attempt.program().frame().isDoubtful() && verdict.outcome().status() == Status.STALLED) {
      notes.add(
          "The variables' coefficients are linearly dependent to within rounding error, so double precision can give no bound.");
    }
    return notes;
  }

  private Answer answer(
      Verdict verdict,
      List<Contact> contacts,
      Optional<ContactGeometry<Z>> decided,
      List<String> notes) {
    return new Answer(
        verdict.outcome(),
        verdict.point(),
        verdict.bound(),
        contacts,
        decided.map(ContactGeometry::isExtreme),
        decided.filter(ContactGeometry::isExtreme).map(ContactGeometry::isDegenerate),
        verdict.feasibility(),
        notes,
        proofTime);
  }

  /**
   * Gives each atom's mass to the nearest contact of its constraint, or lists it if it is one
   * itself.
   */
  private List<Contact> weighted(
      Iterate<Z> here, List<Contact> contacts, List<DualMeasure.Atom<Z>> atoms) {
    List<Cut<Z>> rows = new ArrayList<>();
    here.matrix().shown().forEach(touch -> rows.add(here.matrix().cut(touch.value())));
    rows.addAll(here.program().equations());
    double[] weights = new double[contacts.size()];
    List<Contact> all = new ArrayList<>(contacts);
    for (DualMeasure.Atom<Z> atom : atoms) {
      Cut<Z> cut = atom.cut();
      int nearest = rows.contains(cut) ? rows.indexOf(cut) : mostAlike(rows, cut);
      double mass = atom.weight() / cut.divisor();
      if (nearest >= 0) {
        weights[nearest] += mass;
      } else if (cut.slack(here.x())
          <= here.program().tolerances().contact() * cut.terms(here.x())) {
        all.add(
            new Contact(
                cut.constraint(),
                cut.at(),
                0,
                OptionalDouble.of(mass),
                List.of(cut.shown()),
                Values.of()));
      }
    }
    for (int i = 0; i < weights.length; i++) {
      Contact c = contacts.get(i);
      all.set(
          i,
          new Contact(
              c.constraint(),
              c.at(),
              c.order(),
              OptionalDouble.of(weights[i]),
              c.rows(),
              c.multipliers()));
    }
    return all;
  }

  /**
   * The row of the same constraint that is most like a cut's. The two sides of a constraint differ.
   */
  private int mostAlike(List<Cut<Z>> rows, Cut<Z> cut) {
    int nearest = -1;
    double best = 0;
    for (int i = 0; i < rows.size(); i++) {
      Cut<Z> other = rows.get(i);
      if (other.constraint().equals(cut.constraint()) && other.isEquation() == cut.isEquation()) {
        double likeness = Vectors.dot(other.normal(), cut.normal());
        nearest = likeness > best ? i : nearest;
        best = Math.max(best, likeness);
      }
    }
    return nearest;
  }
}
