package io.github.extremal.sip.internal.cone;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Divides inequalities by the size of their terms at a point. In a moment problem on a long
 * interval, the terms at the far end can be a billion times those at the contacts that matter.
 */
final class Rescaling {
  /** Terms whose sizes vary by less than this factor are left alone. */
  private static final double EVEN = 256;

  /**
   * One sample in this many, the smallest, may be near a zero of all terms. It is scaled up only if
   * its rounding error matters.
   */
  private static final int SMALLEST = 8;

  private Rescaling() {}

  static Optional<SlackForm<Slack>> of(SipForm form, double[] x, double harmless) {
    SipSlack slack = form.slack(x, 1);
    List<Block> blocks = new ArrayList<>(form.blocks());
    for (int k = 0; k < blocks.size(); k++) {
      Block block = blocks.get(k);
      if (!block.reduced() && block.inequality().compiled().isPresent()) {
        Inequality stated = form.statedOf(block.inequality());
        double level = harmless * form.balance().unit(k);
        blocks.set(k, evened(form, block, slack.curve(k), stated, x, level));
      }
    }
    return blocks.equals(form.blocks())
        ? Optional.empty()
        : Optional.of(form.with(blocks, form.equations(), form.notes()));
  }

  private static Block evened(
      SipForm form, Block block, SlackFunction z, Inequality stated, double[] x, double harmless) {
    List<Site> sites = new ArrayList<>(block.search().spread(false));
    ToDoubleFunction<Site> terms = site -> Vectors.absDot(z.weights(), site.values());
    ToDoubleFunction<Site> asStated =
        site -> terms.applyAsDouble(site) * block.inequality().divisorAt(site.at());
    sites.removeIf(site -> terms.applyAsDouble(site) == 0);
    sites.sort(Comparator.comparingDouble(asStated));
    int first = sites.size() / SMALLEST;
    while (first > 0 && terms.applyAsDouble(sites.get(first - 1)) >= harmless / EVEN) {
      first--;
    }
    List<Site> counted = sites.subList(first, sites.size());
    if (counted.stream().allMatch(site -> z.size() <= EVEN * terms.applyAsDouble(site))) {
      return block;
    }
    double floor = asStated.applyAsDouble(counted.get(0));
    Inequality divided = stated.dividedBy(size(stated, x, floor));
    CompiledColumns columnSet = divided.compiled().orElseThrow();
    return new Block(
        divided, form.open(columnSet.shape(), columnSet.tape().trustingSamples()), false);
  }

  /** The root of the sum of the terms' squares, in units of the floor. It is at least 1. */
  private static Expr size(Inequality stated, double[] x, double floor) {
    List<Expr> columns = stated.compiled().orElseThrow().columns();
    double[] weights = Vectors.scale(1 / floor, stated.weights(x, 1, 0));
    List<Expr> squares = new ArrayList<>(List.of(Expr.constant(1)));
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] != 0) {
        squares.add(columns.get(j).times(weights[j]).pow(2));
      }
    }
    return Expr.sum(squares).sqrt();
  }
}
