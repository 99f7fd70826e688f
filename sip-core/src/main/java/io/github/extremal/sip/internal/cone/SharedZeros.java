package io.github.extremal.sip.internal.cone;

import io.github.extremal.Values;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Facial reduction: takes the zeros that phase 1's measure names out of the cone. */
final class SharedZeros {
  /** A mass below this share of the largest may be rounding error, and proves nothing. */
  private static final double LIGHT = 1e-6;

  private SharedZeros() {}

  /** Takes out the heaviest zero of each inequality. Phase 1 then names any that remain. */
  static Optional<SlackForm<Slack>> takeOut(
      SipForm form, SipSlack slack, Map<Functional<Slack>, Double> shared) {
    Slack unit = form.unit();
    Map<PointEvaluation, Double> masses = new LinkedHashMap<>();
    shared.forEach((f, weight) -> masses.put(PointEvaluation.of(f), weight * f.apply(unit)));
    double heaviest = masses.values().stream().mapToDouble(m -> m).max().orElse(0);
    List<Block> blocks = new ArrayList<>();
    List<SlackForm.Equation> equations = new ArrayList<>(form.equations());
    List<String> notes = new ArrayList<>(form.notes());
    for (int k = 0; k < form.blocks().size(); k++) {
      Block block = form.blocks().get(k);
      SlackFunction curve = slack.curve(k);
      Optional<Search.Reduction> found =
          heaviestIn(k, masses, LIGHT * heaviest)
              .flatMap(site -> block.search().reduce(curve, site));
      if (found.isEmpty()) {
        blocks.add(block);
        continue;
      }
      Search.Reduction reduction = found.get();
      Inequality inequality = block.inequality();
      for (Values row : reduction.equations()) {
        int n = form.cost().length;
        equations.add(SipForm.equation(inequality, reduction.at(), row.toDoubleArray(), n));
      }
      reduction.rest().ifPresent(rest -> blocks.add(new Block(inequality, rest, true)));
      notes.add(note(inequality, reduction));
    }
    return equations.size() == form.equations().size()
        ? Optional.empty()
        : Optional.of(form.with(blocks, equations, notes.stream().distinct().toList()));
  }

  /** The place of an inequality's heaviest atom, if its mass is above the least that counts. */
  private static Optional<Site> heaviestIn(
      int k, Map<PointEvaluation, Double> masses, double least) {
    return masses.entrySet().stream()
        .filter(atom -> atom.getKey().block() == k && atom.getValue() > least)
        .max(Map.Entry.comparingByValue())
        .map(atom -> atom.getKey().site());
  }

  private static String note(Inequality inequality, Search.Reduction reduction) {
    return "Every feasible point meets "
        + inequality.name()
        + " exactly"
        + (reduction.at().isEmpty()
            ? ""
            : " at " + inequality.placeOf(reduction.at().toDoubleArray()))
        + reduction.note()
        + ". The dual measure is that of the reduced problem.";
  }
}
