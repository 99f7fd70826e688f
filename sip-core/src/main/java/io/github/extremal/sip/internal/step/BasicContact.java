package io.github.extremal.sip.internal.step;

import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One contact of a nondegenerate extreme point, with its entries of lambda. Its row 0 is the
 * slack's value, and the further rows are derivatives.
 */
public final class BasicContact {
  final ContactBasis basis;
  final Touch<Slack> touch;

  BasicContact(ContactBasis basis, Touch<Slack> touch) {
    this.basis = basis;
    this.touch = touch;
  }

  PointEvaluation row(int row) {
    return PointEvaluation.of(touch.functionals().get(row));
  }

  List<Functional<Slack>> rows(List<Integer> rows) {
    return rows.stream().map(touch.functionals()::get).toList();
  }

  /** The slack of the contact's own constraint. */
  public SlackFunction slack() {
    return row(0).curveOf(basis.geometry().point().slack());
  }

  public Site site() {
    return row(0).site();
  }

  /** The paper's d. */
  public int order() {
    return touch.order();
  }

  public int rowCount() {
    return touch.functionals().size();
  }

  /** A row after the first. */
  public Site.Derivative derivative(int row) {
    return row(row).derivative().orElseThrow();
  }

  /** A row's entry of lambda. */
  public double multiplier(int row) {
    return basis.multiplier(row(row));
  }

  /** The signed share of the cost that a row carries; zero if that is rounding error. */
  public double share(int row) {
    return basis.share(row(row));
  }

  /** The largest share of the cost that one of its derivatives carries. */
  public double largestShare() {
    return IntStream.range(1, rowCount()).mapToDouble(row -> Math.abs(share(row))).max().orElse(0);
  }

  /** The other contacts of the same constraint. */
  public List<BasicContact> neighbours() {
    return basis.contacts().stream()
        .filter(other -> !other.equals(touch))
        .map(other -> new BasicContact(basis, other))
        .filter(other -> other.row(0).block() == row(0).block())
        .toList();
  }

  /** The contact as a reason names it, such as "the contact of above at 0.25". */
  public String name() {
    return Reasons.contact(row(0));
  }

  /** A row's multiplier as a reason gives it. */
  public String multiplierText(int row) {
    return Reasons.number(multiplier(row));
  }
}
