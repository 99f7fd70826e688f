package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
import io.github.extremal.slack.internal.textbook.Motions.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cases of section 6 at one contact of order d.
 *
 * <p>A step that holds the other contacts changes the cost by the sum of lambda_j z^(j) here, where
 * z is the new slack, which nearby is a multiple of the polynomial with its d + 1 zeros. When they
 * move a little, the highest derivative q with a multiplier leads. Each case arranges the zeros so
 * that z^(q) has the sign opposite to lambda_q.
 */
final class Cases {

  private final BasicContact<Slack> contact;
  private final IntervalSearch search;
  private final int order;
  private final int inward;

  Cases(BasicContact<Slack> contact, IntervalSearch search) {

    this.contact = contact;
    this.search = search;
    this.order = contact.order();
    Site site = PointEvaluation.of(contact.row(0)).site();
    this.inward = search.spanOf(site).inward(site.at()[0]);
  }

  /** The step for the highest derivative, q, whose multiplier is not zero. */
  Motion<Slack> calledForBy(int q) {
    if (inward != 0) {
      boolean negative = contact.multiplier(q) * (q % 2 == 1 ? inward : 1) < 0;
      return negative ? raise(q, "the end-point case") : leaveEnd(q);
    }
    if (q % 2 == 1) {
      return slide(q);
    }
    return contact.multiplier(q) < 0 ? raise(q, "case (b)") : split(q);
  }

  private Motion<Slack> raise(int q, String source) {

    String action =
        "Raising that derivative"
            + (inward == 0 ? "" : ", taken inwards,")
            + " keeps the slack feasible, lowers the cost and leaves order "
            + (q - 1);
    return new Motions.Raise<>(q, below(q), q - 1, () -> reason(q, action, source));
  }

  private Motion<Slack> slide(int q) {
    int way = contact.multiplier(q) > 0 ? 1 : -1;
    String action =
        "The cost falls as the contact slides to the "
            + (way > 0 ? "right" : "left")
            + " and the others stay";
    String source = order == 1 ? "case 2" : q == order ? "case (c)" : "case (e)";
    List<Parting.Mover> movers = List.of(new Parting.Mover(order, way));
    return follow("slide", q, action, source, List.of(), movers);
  }

  /** The zeros (s + h)^2 s^(q - 2) (s - k h)^(2k) have a hump at 0, which makes z^(q) negative. */
  private Motion<Slack> split(int q) {
    int k = (order + 1 - q) / 2;
    String action =
        "The cost falls as the contact splits, with a part moving to each side"
            + (q > 2 ? " and order " + (q - 3) + " staying" : "");
    List<Parting.Mover> movers = List.of(new Parting.Mover(1, -1), new Parting.Mover(2 * k - 1, k));
    return follow("split", q, action, "case (d)", below(q - 2), movers);
  }

  /**
   * The zeros s^(q - 1) (s - h)^m make z^(q) negative. Only an even m can go inside, so if one zero
   * is left over, z^(d) is held at zero instead, which puts that zero outside the interval.
   */
  private Motion<Slack> leaveEnd(int q) {
    List<Integer> staying = new ArrayList<>(below(q - 1));
    int leaving = order + 2 - q;
    if (leaving % 2 == 1) {
      staying.add(order);
      leaving--;
    }
    String action =
        q == 1
            ? "The cost falls as the contact slides inwards from the end"
            : "The cost falls as a contact of order "
                + (leaving - 1)
                + " splits off and moves inwards, leaving order "
                + (q - 2)
                + " at the end";
    List<Parting.Mover> movers = List.of(new Parting.Mover(leaving - 1, inward));
    return follow(q == 1 ? "slide" : "split", q, action, "the end-point case", staying, movers);
  }

  private Motion<Slack> follow(
      String kind,
      int q,
      String action,
      String source,
      List<Integer> staying,
      List<Parting.Mover> movers) {
    // Moving a contact by h takes about h times the multiplier before it from a multiplier.
    double guess = Math.abs(contact.multiplier(q) / contact.multiplier(q - 1));
    return new Motions.Shift<>(
        kind,
        q,
        staying,
        new Parting(contact, search, movers, guess),
        () -> reason(q, action, source));
  }

  /** The rows of the derivatives below some order, from the value up. */
  private static List<Integer> below(int order) {
    return IntStream.range(0, order).boxed().toList();
  }

  private String reason(int q, String action, String source) {
    return "At "
        + contact.name()
        + (order > 1 ? ", which has order " + order + "," : "")
        + " the multiplier of "
        + (q == 1 ? "the slope" : "derivative " + q)
        + " is "
        + contact.multiplierText(q)
        + ", not 0, so the point is not optimal (Theorem 7). "
        + action
        + " (section 6, "
        + source
        + ").";
  }
}
