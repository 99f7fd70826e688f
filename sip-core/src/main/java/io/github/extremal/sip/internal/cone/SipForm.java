package io.github.extremal.sip.internal.cone;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.Rescalable;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A semi-infinite program with the meshes of one solve. */
final class SipForm implements Rescalable<Slack> {
  private final SearchMethod method;
  private final double[] cost;
  private final List<Inequality> stated;
  private final List<Block> blocks;
  private final List<Equation> equations;
  private final List<String> notes;
  private final Equilibration balance;
  private final int[] twins;
  private final IdentityHashMap<CompiledColumns, Search> plain = new IdentityHashMap<>();
  private @Nullable List<Functional<Slack>> samples;
  private @Nullable SipSlack latest;

  /**
   * A form.
   *
   * @param stated the inequalities as the user gave them, which the proof is about
   * @param blocks those that are left in the cone
   */
  SipForm(
      SearchMethod method,
      double[] cost,
      List<Inequality> stated,
      List<Block> blocks,
      List<Equation> equations,
      List<String> notes) {
    this.method = method;
    this.cost = cost;
    this.stated = stated;
    this.blocks = List.copyOf(blocks);
    this.equations = List.copyOf(equations);
    this.notes = List.copyOf(notes);
    this.balance = new Equilibration(blocks, cost.length);
    this.twins = new int[blocks.size()];
    IdentityHashMap<Search, Integer> first = new IdentityHashMap<>();
    for (int k = 0; k < twins.length; k++) {
      Block block = blocks.get(k);
      Integer twin = first.putIfAbsent(block.search(), k);
      twins[k] =
          twin != null && block.inequality().mirrors(blocks.get(twin).inequality()) ? twin : -1;
    }
  }

  /** The equation that an inequality's slack is zero on some values of its columns. */
  static Equation equation(Inequality inequality, Values at, double[] values, int n) {
    double[] row = inequality.row(values, n);
    return new Equation(inequality.name(), at, Values.of(Arrays.copyOf(row, n)), row[n]);
  }

  /** This form with other blocks, equations and notes. */
  SipForm with(List<Block> newBlocks, List<Equation> newEquations, List<String> newNotes) {
    return new SipForm(method, cost, stated, newBlocks, newEquations, newNotes);
  }

  List<Inequality> stated() {
    return stated;
  }

  /** A block's semi-infinite inequality as the user gave it. */
  Inequality statedOf(Inequality inequality) {
    return stated.get(inequality.source());
  }

  List<Block> blocks() {
    return blocks;
  }

  /** A search of a sheet as it is stated, whatever has become of its blocks. */
  Search searchOf(CompiledColumns sheet) {
    return plain.computeIfAbsent(sheet, unused -> open(sheet.shape(), sheet.tape()));
  }

  /** A new search, by the method that the solver has for such a set. */
  Search open(Shape shape, Tape tape) {
    return method.open(shape, tape);
  }

  Equilibration balance() {
    return balance;
  }

  /** An earlier block whose slack differs only by a sign and a constant, as a band's sides do. */
  int twinOf(int block) {
    return twins[block];
  }

  int blockOf(int constraint) {
    for (int k = 0; k < blocks.size(); k++) {
      if (constraint >= 0 && blocks.get(k).inequality().source() == constraint) {
        return k;
      }
    }
    throw new InputException("there is no semi-infinite inequality with the index " + constraint);
  }

  @Override
  public double[] cost() {
    return cost.clone();
  }

  @Override
  public SipSlack slack(double[] x, double t) {
    if (t != 1) {
      return new SipSlack(this, x.clone(), t, 0, Map.of());
    }
    // One point is looked at several times in a row: is it feasible, where does it touch?
    if (latest == null || !latest.isAt(x)) {
      latest = new SipSlack(this, x.clone(), t, 0, Map.of());
    }
    return latest;
  }

  @Override
  public Slack unit() {
    return new SipSlack(this, new double[cost.length], 0, 1, Map.of());
  }

  @Override
  public List<Equation> equations() {
    return equations;
  }

  @Override
  public double[] row(Functional<Slack> functional) {
    return PointEvaluation.of(functional).row(cost.length);
  }

  @Override
  public List<Functional<Slack>> samples(boolean all) {
    if (all) {
      return spread(true);
    }
    if (samples == null) {
      samples = spread(false);
    }
    return samples;
  }

  private List<Functional<Slack>> spread(boolean all) {
    IdentityHashMap<Search, List<Site>> sites = new IdentityHashMap<>();
    List<Functional<Slack>> probes = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      for (Site site :
          sites.computeIfAbsent(blocks.get(k).search(), search -> search.spread(all))) {
        probes.add(new PointEvaluation(this, k, site, null));
      }
    }
    return probes;
  }

  @Override
  public Certificate<Slack> certify(double[] x, Optional<double[]> interior, boolean prove) {
    return new Certifier(this, x, interior).certify(prove);
  }

  @Override
  public boolean provesRay(double[] direction, boolean strictlyInside) {
    return Certifier.provesRay(this, direction, strictlyInside);
  }

  @Override
  public Optional<SlackForm<Slack>> reduce(double[] x, Map<Functional<Slack>, Double> shared) {
    return SharedZeros.takeOut(this, slack(x, 1), shared);
  }

  @Override
  public Optional<SlackForm<Slack>> rescaledAt(double[] x, double harmless) {
    return Rescaling.of(this, x, harmless);
  }

  @Override
  public List<String> notes() {
    return notes;
  }
}
