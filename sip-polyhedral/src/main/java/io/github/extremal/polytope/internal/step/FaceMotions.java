package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.step.ContactBasis;
import io.github.extremal.sip.internal.step.Motions;
import io.github.extremal.sip.internal.step.Pivot;
import io.github.extremal.sip.internal.step.Proposal;
import io.github.extremal.sip.internal.step.Reasons;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The steps of section 8 that the multipliers of slopes call for. Where condition (9) fails, a
 * contact also has rows for the ways off its face along which the slack is flat. These act as the
 * rows of an end contact do on an interval.
 */
public final class FaceMotions implements Motions {
  @Override
  public List<Proposal> of(ContactBasis basis, Touch<Slack> contact) {
    PointEvaluation value = PointEvaluation.of(contact.value());
    if (basis.offence(contact) == 0
        || !(value.curveOf(basis.slack()).search() instanceof PolytopeSearch search)) {
      return List.of();
    }
    List<PointEvaluation> rows =
        contact.functionals().stream().skip(1).map(PointEvaluation::of).toList();
    List<Proposal> raises =
        rows.stream()
            .filter(row -> basis.share(row) < 0 && isLast(row, rows))
            .filter(row -> search.walk(value.site(), way(row)).leavesFace())
            .sorted(Comparator.comparingDouble(basis::share))
            .map(row -> raise(basis, contact, row))
            .toList();
    boolean slopesOnly = rows.stream().allMatch(row -> order(row) == 1);
    return raises.isEmpty() && slopesOnly ? List.of(slide(basis, contact, rows, search)) : raises;
  }

  private static Proposal raise(ContactBasis basis, Touch<Slack> contact, PointEvaluation row) {
    List<Functional<Slack>> rest = new ArrayList<>(contact.functionals());
    rest.remove(row);
    return Pivot.raise(
        basis,
        contact,
        row,
        new Touch<>(rest, contact.order(), contact.kind()),
        () ->
            "At "
                + Reasons.contact(row)
                + " the slack is flat on a way off the face, so condition (9) fails. The multiplier"
                + " of that derivative is "
                + Reasons.number(basis.multiplier(row))
                + ", which is negative, so raising it lowers the cost (the end-point case of"
                + " section 6).");
  }

  /**
   * Moving the contact by v changes the cost by -v.H l to first order, where H is the slack's
   * Hessian and l is the sum of the rows' directions, each times its multiplier. So v = l descends.
   */
  private static Proposal slide(
      ContactBasis basis, Touch<Slack> contact, List<PointEvaluation> rows, PolytopeSearch search) {
    Site site = PointEvaluation.of(contact.value()).site();
    double[] direction = new double[site.at().length];
    for (PointEvaluation row : rows) {
      Vectors.addTo(direction, basis.share(row) == 0 ? 0 : basis.multiplier(row), way(row));
    }
    FaceSegment walk = search.walk(site, direction);
    PointEvaluation worst =
        Collections.max(rows, Comparator.comparingDouble(r -> Math.abs(basis.share(r))));
    return new Proposal(
        "slide",
        basis.offence(contact),
        basis.indexOf(worst),
        () ->
            "At "
                + Reasons.contact(worst)
                + " the multiplier of a slope is "
                + Reasons.number(basis.multiplier(worst))
                + ", not 0, so the point is not optimal. The cost falls as the contact slides "
                + (walk.leavesFace() ? "off its face into a larger one" : "along its face")
                + ", the way that its multipliers point, and the others stay (section 8).",
        () -> basis.follow(new FaceTrack(basis, contact, walk, direction)));
  }

  /** Whether no row is a higher derivative along the same direction. */
  private static boolean isLast(PointEvaluation row, List<PointEvaluation> rows) {
    return rows.stream().noneMatch(r -> order(r) > order(row) && Arrays.equals(way(r), way(row)));
  }

  private static int order(PointEvaluation row) {
    return row.derivative().orElseThrow().order();
  }

  static double[] way(PointEvaluation row) {
    return row.derivative().orElseThrow().direction();
  }
}
