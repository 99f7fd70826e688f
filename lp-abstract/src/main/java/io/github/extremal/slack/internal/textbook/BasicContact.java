package io.github.extremal.slack.internal.textbook;

import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One contact of a nondegenerate extreme point, with its entries of lambda. Its row 0 is the
 * slack's value, and the further rows are derivatives.
 */
public final class BasicContact<Z> {
  final ContactBasis<Z> basis;
  final Touch<Z> touch;

  BasicContact(ContactBasis<Z> basis, Touch<Z> touch) {
    this.basis = basis;
    this.touch = touch;
  }

  /** The value, or one of the derivatives. */
  public Evaluation<Z> row(int row) {
    return Evaluation.of(touch.functionals().get(row));
  }

  List<Functional<Z>> rows(List<Integer> rows) {
    return rows.stream().map(touch.functionals()::get).toList();
  }

  public Z slack() {
    return basis.geometry().point().slack();
  }

  /** The paper's d. */
  public int order() {
    return touch.order();
  }

  public int rowCount() {
    return touch.functionals().size();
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
  public List<BasicContact<Z>> neighbours() {
    return basis.contacts().stream()
        .filter(other -> !other.equals(touch))
        .map(other -> new BasicContact<>(basis, other))
        .filter(other -> Double.isFinite(other.row(0).distance(row(0))))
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
