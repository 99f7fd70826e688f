package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.step.BasicContact;
import io.github.extremal.sip.internal.step.Motions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps of section 8 that the multipliers of slopes call for. Where condition (9) fails, a
 * contact also has rows for the ways off its face along which the slack is flat. These act as the
 * rows of an end contact do on an interval.
 */
public final class FaceMotions implements Motions {
  @Override
  public List<Motion> of(BasicContact contact) {
    if (!(contact.slack().search() instanceof PolytopeSearch search)) {
      return List.of();
    }
    List<Integer> rows = IntStream.range(1, contact.rowCount()).boxed().toList();
    List<Motion> raises =
        rows.stream()
            .filter(row -> contact.share(row) < 0 && isLast(contact, row))
            .filter(
                row ->
                    search.walk(contact.site(), contact.derivative(row).direction()).leavesFace())
            .sorted(Comparator.comparingDouble(contact::share))
            .map(row -> raise(contact, row))
            .toList();
    boolean slopesOnly = rows.stream().allMatch(row -> contact.derivative(row).order() == 1);
    return raises.isEmpty() && slopesOnly ? List.of(slide(contact, rows, search)) : raises;
  }

  private static Motion raise(BasicContact contact, int row) {
    return new Raise(
        row,
        IntStream.range(0, contact.rowCount()).filter(other -> other != row).boxed().toList(),
        contact.order(),
        () ->
            "At "
                + contact.name()
                + " the slack is flat on a way off the face, so condition (9) fails. The multiplier"
                + " of that derivative is "
                + contact.multiplierText(row)
                + ", which is negative, so raising it lowers the cost (the end-point case of"
                + " section 6).");
  }

  /**
   * Moving the contact by v changes the cost by -v.H l to first order, where H is the slack's
   * Hessian and l is the sum of the rows' directions, each times its multiplier. So v = l descends.
   */
  private static Motion slide(BasicContact contact, List<Integer> rows, PolytopeSearch search) {
    double[] direction = new double[contact.site().at().length];
    for (int row : rows) {
      double multiplier = contact.share(row) == 0 ? 0 : contact.multiplier(row);
      Vectors.addTo(direction, multiplier, contact.derivative(row).direction());
    }
    FaceSegment walk = search.walk(contact.site(), direction);
    int worst =
        Collections.max(rows, Comparator.comparingDouble(row -> Math.abs(contact.share(row))));
    return new Shift(
        "slide",
        worst,
        List.of(),
        new FaceTrack(contact, walk, direction),
        () ->
            "At "
                + contact.name()
                + " the multiplier of a slope is "
                + contact.multiplierText(worst)
                + ", not 0, so the point is not optimal. The cost falls as the contact slides "
                + (walk.leavesFace() ? "off its face into a larger one" : "along its face")
                + ", the way that its multipliers point, and the others stay (section 8).");
  }

  /** Whether no row is a higher derivative along the same direction. */
  private static boolean isLast(BasicContact contact, int row) {
    Site.Derivative own = contact.derivative(row);
    return IntStream.range(1, contact.rowCount())
        .mapToObj(contact::derivative)
        .noneMatch(
            other ->
                other.order() > own.order() && Arrays.equals(other.direction(), own.direction()));
  }
}
