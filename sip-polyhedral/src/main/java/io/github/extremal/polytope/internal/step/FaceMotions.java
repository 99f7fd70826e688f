package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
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
public final class FaceMotions implements Motions<Slack> {
  @Override
  public List<Motion<Slack>> of(BasicContact<Slack> contact) {
    PointEvaluation value = PointEvaluation.of(contact.row(0));
    if (!(value.curveOf(contact.slack()).search() instanceof PolytopeSearch search)) {
      return List.of();
    }
    List<Integer> rows = IntStream.range(1, contact.rowCount()).boxed().toList();
    List<Motion<Slack>> raises =
        rows.stream()
            .filter(row -> contact.share(row) < 0 && isLast(contact, row))
            .filter(
                row ->
                    new FaceTrack(contact, search.meshed(), contact.row(row).direction())
                        .leavesFace())
            .sorted(Comparator.comparingDouble(contact::share))
            .map(row -> raise(contact, row))
            .toList();
    boolean slopesOnly = rows.stream().allMatch(row -> order(contact, row) == 1);
    return raises.isEmpty() && slopesOnly ? List.of(slide(contact, rows, search)) : raises;
  }

  private static Motion<Slack> raise(BasicContact<Slack> contact, int row) {
    return new Raise<>(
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
  private static Motion<Slack> slide(
      BasicContact<Slack> contact, List<Integer> rows, PolytopeSearch search) {
    double[] direction = new double[search.meshed().tape().dimension()];
    for (int row : rows) {
      double multiplier = contact.share(row) == 0 ? 0 : contact.multiplier(row);
      Vectors.addTo(direction, multiplier, contact.row(row).direction());
    }
    FaceTrack track = new FaceTrack(contact, search.meshed(), direction);
    int worst =
        Collections.max(rows, Comparator.comparingDouble(row -> Math.abs(contact.share(row))));
    return new Shift<>(
        "slide",
        worst,
        List.of(),
        track,
        () ->
            "At "
                + contact.name()
                + " the multiplier of a slope is "
                + contact.multiplierText(worst)
                + ", not 0, so the point is not optimal. The cost falls as the contact slides "
                + (track.leavesFace() ? "off its face into a larger one" : "along its face")
                + ", the way that its multipliers point, and the others stay (section 8).");
  }

  /** Whether no row is a higher derivative along the same direction. */
  private static boolean isLast(BasicContact<Slack> contact, int row) {
    return IntStream.range(1, contact.rowCount())
        .filter(other -> order(contact, other) > order(contact, row))
        .noneMatch(
            other -> Arrays.equals(contact.row(other).direction(), contact.row(row).direction()));
  }

  private static int order(BasicContact<Slack> contact, int row) {
    return PointEvaluation.of(contact.row(row)).derivative().orElseThrow().order();
  }
}
