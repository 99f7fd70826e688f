package io.github.extremal.sip.internal.cone;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.FunctionForm;
import io.github.extremal.slack.internal.verdict.UserRow;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A semi-infinite program with the meshes of one solve. */
final class SipForm implements FunctionForm<Slack> {
  /** From this many sites on, the two sides of a band share them out. */
  private static final int MANY_SITES = 64;

  /** Beside a warm start's contacts, one sample in so many is kept: a column may vanish at them. */
  private static final int WARM_STRIDE = 15;

  /** A round works with this many points: the origin, the interior one, the best and its own. */
  private static final int RECENT = 4;

  private final Original original;
  private final double[] cost;
  private final List<Block> blocks;
  private final List<Equation> equations;
  private final List<String> notes;
  private final Equilibration balance;
  private final int[] twins;
  private final Map<Integer, Integer> blocksByPosition = new HashMap<>();

  private @Nullable List<Functional<Slack>> samples;

  /** The slacks last asked for. A point is looked at often: is it feasible, where does it touch? */
  private final @Nullable SipSlack[] recent = new SipSlack[RECENT];

  private int made;
  private Map<Functional<Slack>, Double> warmContacts = Map.of();
  private final SipSlack unit;

  /**
   * What all forms of one solve have in common.
   *
   * @param inequalities the inequalities as the user gave them, which the proof is about
   * @param searched the user's problem, whose slacks are only searched
   * @param proved the same with the proof
   */
  record Original(
      SearchMethod method,
      List<Inequality> inequalities,
      SipStatement searched,
      SipStatement proved) {}

  /**
   * A form.
   *
   * @param blocks the inequalities that are left in the cone
   */
  SipForm(
      Original original,
      double[] cost,
      List<Block> blocks,
      List<Equation> equations,
      List<String> notes) {
    this.original = original;
    this.cost = cost;
    this.blocks = List.copyOf(blocks);
    this.equations = List.copyOf(equations);
    this.notes = List.copyOf(notes);
    this.balance = new Equilibration(blocks, cost.length);
    this.twins = new int[blocks.size()];
    IdentityHashMap<Search, Integer> first = new IdentityHashMap<>();
    for (int k = 0; k < twins.length; k++) {
      Block block = blocks.get(k);
      if (block.inequality().source() >= 0) {
        blocksByPosition.put(block.inequality().position(), k);
      }
      Integer twin = first.putIfAbsent(block.search(), k);
      twins[k] =
          twin != null && block.inequality().mirrors(blocks.get(twin).inequality()) ? twin : -1;
    }
    this.unit = new SipSlack(this, new double[cost.length], 0, 1, Map.of());
  }

  /** The equation that an inequality's slack is zero on some values of its columns. */
  static Equation equation(Inequality inequality, Values at, double[] values, int n) {
    double[] row = inequality.row(values, n);
    return new Equation(
        inequality.name(),
        inequality.placeOf(at.toDoubleArray()),
        Values.of(Arrays.copyOf(row, n)),
        row[n]);
  }

  /** This form with other blocks, equations and notes. */
  SipForm with(List<Block> newBlocks, List<Equation> newEquations, List<String> newNotes) {
    return new SipForm(original, cost, newBlocks, newEquations, newNotes);
  }

  List<Inequality> stated() {
    return original.inequalities;
  }

  /** This form with a finer search of one block, around a violation that the proof has found. */
  SipForm refinedAt(int block, Values dip) {
    List<Block> refined = new ArrayList<>(blocks);
    refined.set(block, blocks.get(block).refinedAt(dip));
    return with(refined, equations, notes);
  }

  /** The block of a semi-infinite inequality that the user gave; -1 if none is left of it. */
  int blockOf(Inequality stated) {
    return blocksByPosition.getOrDefault(stated.position(), -1);
  }

  @Override
  public SipStatement statement(boolean prove) {
    return prove ? original.proved : original.searched;
  }

  @Override
  public Optional<UserRow> read(Functional<Slack> functional) {
    PointEvaluation value = PointEvaluation.of(functional);
    Block block = blocks.get(value.block());
    Inequality inequality = block.inequality();
    Site site = value.site();
    if (value.derivative().isPresent()) {
      return Optional.empty();
    }
    if (!block.reduced()) {
      return SipStatement.read(
          inequality.compiled().isEmpty() ? inequality : statedOf(inequality), site.at());
    }
    // With a shared zero divided out, a row is the slack's value less its derivatives at that zero.
    // The difference may vanish, but it keeps the rounding error of its terms.
    double[] errors = Vectors.scale(Tolerances.EPSILON, block.search().columnSizes());
    Vectors.addSizes(errors, Tolerances.ROUNDING, site.values());
    return Optional.of(
        SipStatement.row(inequality, site.columns(), site.at(), site.values(), errors));
  }

  /** A block's semi-infinite inequality as the user gave it. */
  Inequality statedOf(Inequality inequality) {
    return stated().get(inequality.position());
  }

  List<Block> blocks() {
    return blocks;
  }

  /** A new search, by the method that the solver has for such a set. */
  Search open(Shape shape, Tape tape) {
    return original.method.open(shape, tape);
  }

  Equilibration balance() {
    return balance;
  }

  /** An earlier block whose slack differs only by a sign and a constant, as a band's sides do. */
  int twinOf(int block) {
    return twins[block];
  }

  /** A function of a constraint's index, by block: what it adds to the slack on each chart. */
  Map<Integer, Expr> spreadOver(int constraint, Expr function) {
    Map<Integer, Expr> parts = new HashMap<>();
    for (int k = 0; k < blocks.size() && constraint >= 0; k++) {
      if (blocks.get(k).inequality().source() == constraint) {
        parts.put(k, blocks.get(k).inequality().carry(function));
      }
    }
    if (parts.isEmpty()) {
      throw new InputException("there is no semi-infinite inequality with the index " + constraint);
    }
    return parts;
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
    for (SipSlack slack : recent) {
      if (slack != null && slack.isAt(x)) {
        return slack;
      }
    }
    SipSlack slack = new SipSlack(this, x.clone(), t, 0, Map.of());
    recent[made++ % RECENT] = slack;
    return slack;
  }

  @Override
  public Slack unit() {
    return unit;
  }

  @Override
  public List<Equation> equations() {
    return equations;
  }

  @Override
  public double[] row(Functional<Slack> functional) {
    return PointEvaluation.of(functional).row(cost.length);
  }

  /**
   * Takes over an earlier optimum's contacts. As many as there are variables also stand in for most
   * of the samples, which makes the frame cheaper.
   */
  SipForm warmedBy(double[] start, List<Contact> contacts) {
    warmContacts = WarmContacts.locate(this, slack(start, 1), contacts);
    List<Functional<Slack>> spread = samples(false);
    if (warmContacts.size() + equations.size() >= cost.length && spread.size() > 2 * MANY_SITES) {
      List<Functional<Slack>> fewer = new ArrayList<>(warmContacts.keySet());
      for (int i = 0; i < spread.size(); i++) {
        if (i % WARM_STRIDE == 0 || PointEvaluation.of(spread.get(i)).site().at().length == 0) {
          fewer.add(spread.get(i));
        }
      }
      samples = fewer;
    }
    return this;
  }

  @Override
  public Map<Functional<Slack>, Double> warmContacts() {
    return warmContacts;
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
    BitSet paired = new BitSet();
    for (int k = 0; k < twins.length; k++) {
      if (twins[k] >= 0) {
        paired.set(k);
        paired.set(twins[k]);
      }
    }
    for (int k = 0; k < blocks.size(); k++) {
      List<Site> spread =
          sites.computeIfAbsent(blocks.get(k).search(), search -> search.spread(all));
      // The two sides of a band have all but the same rows, so they take turns where there are
      // many.
      int stride = !all && spread.size() >= MANY_SITES && paired.get(k) ? 2 : 1;
      for (int i = twins[k] >= 0 ? stride - 1 : 0; i < spread.size(); i += stride) {
        probes.add(new PointEvaluation(this, k, spread.get(i), null));
      }
    }
    return probes;
  }

  @Override
  public Certificate<Slack> certify(double[] x, Optional<double[]> interior, boolean prove) {
    return new InwardMove(this, x, interior).certify(prove);
  }

  @Override
  public boolean provesRay(double[] direction, boolean strictlyInside) {
    return statement(true).recedes(direction);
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
