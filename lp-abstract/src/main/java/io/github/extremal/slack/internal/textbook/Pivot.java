package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The steps along a column of the inverse of A-hat, as far as the ratio test allows: the pivot of
 * the simplex method. They raise one row of the slack and hold the others at zero.
 */
final class Pivot {

  private Pivot() {}

  /** Case 1 of section 6, if a contact's value has a negative multiplier. */
  static <Z> Optional<Proposal<Z>> drop(ContactBasis<Z> basis, Touch<Z> contact) {
    Functional<Z> value = contact.value();
    if (basis.share(value) >= 0) {
      return Optional.empty();
    }
    List<Touch<Z>> kept = new ArrayList<>(basis.contacts());
    kept.removeAll(basis.sidesOf(contact));
    return Optional.of(
        new Proposal<>(
            "drop",
            -basis.share(value),
            basis.indexOf(value),
            () ->
                "The multiplier of "
                    + Reasons.contact(value)
                    + " is "
                    + Reasons.number(basis.multiplier(value))
                    + ", which is negative, so the point is not optimal (Theorem 7). Lifting the"
                    + " slack there while the other contacts stay lowers the cost (section 6, "
                    + (contact.order() > 1 ? "case (a))." : "case 1)."),
            () -> along(basis, value, kept)));
  }

  /** Takes a derivative away from zero, on the side on which the cost falls. */
  static <Z> Proposal<Z> raise(BasicContact<Z> contact, Motions.Raise<Z> raise) {
    ContactBasis<Z> basis = contact.basis;
    Functional<Z> row = contact.row(raise.row());
    List<Touch<Z>> kept = new ArrayList<>(basis.contacts());
    kept.set(
        kept.indexOf(contact.touch),
        new Touch<>(contact.rows(raise.staying()), raise.order(), contact.touch.kind()));
    return new Proposal<>(
        "raise",
        contact.largestShare(),
        basis.indexOf(row),
        raise.reason(),
        () -> along(basis, row, kept));
  }

  private static <Z> Optional<StepEnd<Z>> along(
      ContactBasis<Z> basis, Functional<Z> row, List<Touch<Z>> kept) {
    Iterate<Z> here = basis.geometry();
    SlackProgram<Z> program = here.program();
    Cut<Z> raised = here.matrix().cut(row);
    double rate = -Math.copySign(raised.norm(), basis.multiplier(row));
    double[] g = here.matrix().rows().solve(cut -> cut.equals(raised) ? rate : 0);
    Optional<SlackCone.Advance<Z>> step =
        program
            .slackCone()
            .advance(
                here.point().slack(), program.direction(g).slack(), kept, program.tolerances());
    if (step.isEmpty()) {
      return Optional.of(new StepEnd<>(Values.of(g), List.of(), StopReason.NEVER));
    }
    double[] x = Vectors.combine(1, here.x(), step.get().length(), g);
    List<Touch<Z>> contacts = step.get().contacts();
    StopReason stop = contacts.size() > kept.size() ? StopReason.CONTACT : StopReason.ORDER;
    return Obstacles.dips(program, program.slack(x)).isEmpty()
        ? Optional.of(new StepEnd<>(Values.of(x), contacts, stop))
        : Optional.empty();
  }
}
