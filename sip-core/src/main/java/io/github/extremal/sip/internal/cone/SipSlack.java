package io.github.extremal.sip.internal.cone;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The slack Lx - t b + lift * unit, plus any functions that take it off the affine set. */
public final class SipSlack implements Slack {
  /**
   * The variables carry rounding error from one another. So this share of their size counts in
   * every inequality's, even one like x >= 0 whose own terms vanish.
   */
  private static final double SHARED = 0x1p-10;

  private final SipForm form;
  private final double[] x;
  private final double t;
  private final double lift;
  private final Map<Integer, Expr> extras;
  private final @Nullable SlackFunction[] curves;
  private final double floor;
  private @Nullable List<Functional<Slack>> violated;

  SipSlack(SipForm form, double[] x, double t, double lift, Map<Integer, Expr> extras) {
    this.form = form;
    this.x = x;
    this.t = t;
    this.lift = lift;
    this.extras = extras;
    this.curves = new SlackFunction[form.blocks().size()];
    this.floor = SHARED * form.balance().size(x);
  }

  public static SipSlack of(Slack slack) {
    return (SipSlack) slack;
  }

  boolean isAt(double[] variables) {
    return Arrays.equals(x, variables);
  }

  SipForm form() {
    return form;
  }

  @Override
  public Slack plus(int constraint, Expr function) {

    return combine(
        1,
        1,
        new SipSlack(form, new double[x.length], 0, 0, form.spreadOver(constraint, function)));
  }

  SipSlack combine(double a, double b, SipSlack other) {
    Map<Integer, Expr> sum = new HashMap<>();
    if (a != 0) {
      extras.forEach((k, extra) -> sum.put(k, extra.times(a)));
    }
    if (b != 0) {
      other.extras.forEach((k, extra) -> sum.merge(k, extra.times(b), Expr::plus));
    }
    return new SipSlack(
        form,
        Vectors.combine(a, x, b, other.x),
        a * t + b * other.t,
        a * lift + b * other.lift,
        sum);
  }

  Optional<Expr> extra(int block) {
    return extras.isEmpty() ? Optional.empty() : Optional.ofNullable(extras.get(block));
  }

  /** The part of one inequality's slack that its own columns span. */
  public SlackFunction curve(int k) {
    SlackFunction curve = curves[k];
    if (curve == null) {
      Block block = form.blocks().get(k);
      Inequality inequality = block.inequality();
      double unit = form.balance().unit(k);
      double[] weights = inequality.weights(x, t, lift * unit);
      int data = weights.length - 2;
      double cancelled = inequality.constantTerms(x, t) - Math.abs(weights[data]);
      curve = new SlackFunction(block.search(), weights, floor * unit + cancelled);
      int twin = form.twinOf(k);
      // On a tail the constant terms have a column that varies, so they are no shift.
      if (twin >= 0 && inequality.hasLevelConstants()) {
        double sign = inequality.sign() * form.blocks().get(twin).inequality().sign();
        double[] other = curve(twin).weights();
        double shift = weights[data] + weights[data + 1] - sign * (other[data] + other[data + 1]);
        // A shift that cancels most of the twin would bring the twin's rounding error with it.
        if (curve(twin).size() <= 2 * curve.size()) {
          curve = curve.sampledFrom(sign, curve(twin), shift);
        }
      }
      curves[k] = curve;
    }
    return curve;
  }

  /** One inequality's slack in each of some slacks, whole and on one search. */
  static List<SlackFunction> curves(int k, List<SipSlack> slacks) {
    if (slacks.stream().allMatch(slack -> slack.extra(k).isEmpty())) {
      return slacks.stream().map(slack -> slack.curve(k)).toList();
    }
    Inequality inequality = slacks.get(0).form.blocks().get(k).inequality();
    if (inequality.compiled().isEmpty()) {
      return slacks.stream().map(slack -> slack.onRow(k)).toList();
    }
    CompiledColumns columnSet = inequality.compiled().get();
    int width = columnSet.columns().size();
    List<Expr> columns = new ArrayList<>(columnSet.columns());
    slacks.forEach(slack -> columns.add(slack.extra(k).orElse(Expr.constant(0))));
    columns.add(Expr.constant(1));
    Search search = slacks.get(0).form.open(columnSet.shape(), columnSet.with(columns).tape());
    List<SlackFunction> curves = new ArrayList<>();
    for (SipSlack slack : slacks) {
      double[] weights = Arrays.copyOf(slack.curve(k).weights(), columns.size());
      weights[width + curves.size()] = 1;
      curves.add(new SlackFunction(search, weights, slack.floor * slack.form.balance().unit(k)));
    }
    return curves;
  }

  private SlackFunction onRow(int k) {
    SlackFunction own = curve(k);
    double extra = extra(k).map(Expr::constantValue).orElse(OptionalDouble.empty()).orElse(0);
    return own.plus(extra, new SlackFunction(own.search(), new double[] {0, 1}, 0));
  }

  /** The functionals that it violates, searched for only once. */
  List<Functional<Slack>> violated(Supplier<List<Functional<Slack>>> search) {
    if (violated == null) {
      violated = List.copyOf(search.get());
    }
    return violated;
  }

  /** One inequality's slack, whole. */
  SlackFunction whole(int k) {
    return extra(k).isPresent() ? curves(k, List.of(this)).get(0) : curve(k);
  }

  /** The largest size of an inequality's terms, in its units. */
  double norm() {
    double norm = 0;
    for (int k = 0; k < curves.length; k++) {
      norm = Math.max(norm, whole(k).size() / form.balance().unit(k));
    }
    return norm;
  }
}
