package io.github.extremal.report.internal.slack;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.report.internal.curve.DrawnRange;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.report.internal.view.View;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The view of a semi-infinite program: a portrait for the slack of each constraint. */
public final class SipView implements View {
  /** So many constraints are drawn one by one. */
  public static final int PORTRAITS = 12;

  /** The portraits of one point share so many slices. */
  private static final int SLICES = 12;

  private final List<SipProblem.Constraint> constraints;
  private final int variables;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<Integer, CompiledSlack> slacks = new HashMap<>();
  private final List<Integer> drawn;

  /** The places of the last contacts on intervals, which an unbounded one is drawn to include. */
  private final List<Double> places = new ArrayList<>();

  /** A view that has room first for the constraints with the most weight at the last point. */
  public SipView(SipProblem problem, Snapshot last) {
    this.constraints = withoutLonePoints(problem.constraints());
    this.variables = problem.variables().size();
    for (int k = 0; k < constraints.size(); k++) {
      byName.computeIfAbsent(constraints.get(k).name(), name -> new ArrayList<>()).add(k);
    }
    Map<String, Double> weights = new HashMap<>();
    for (Snapshot.Numbered entry : last.contacts()) {
      Contact contact = entry.contact();
      weights.merge(contact.constraint(), Math.abs(contact.weight().orElse(0)), Double::sum);
      if (contact.at().size() == 1) {
        places.add(contact.at().get(0));
      }
    }
    this.drawn =
        IntStream.range(0, constraints.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    k -> -weights.getOrDefault(constraints.get(k).name(), -1.0)))
            .limit(PORTRAITS)
            .sorted()
            .toList();
  }

  @Override
  public String name() {
    return "slack";
  }

  @Override
  public List<? extends Record> pictures(Snapshot snapshot) {
    Values x = snapshot.variables();
    if (x.size() != variables) {
      return List.of();
    }
    List<Snapshot.Numbered> listed = snapshot.listed();
    List<Portrait> portraits = new ArrayList<>();
    for (int k : drawn) {
      List<Snapshot.Numbered> own =
          listed.stream().filter(entry -> owns(k, entry.contact(), x)).toList();
      portraits.add(Portrait.of(title(k), slack(k).of(x), own, SLICES / drawn.size()));
    }
    return portraits;
  }

  @Override
  public List<String> omissions() {
    return drawn.size() == constraints.size()
        ? List.of()
        : List.of(
            "Of the %s semi-infinite constraints, the %s with the most weight at the end are drawn."
                .formatted(constraints.size(), drawn.size()));
  }

  /**
   * A condition such as {@code if s = 0} cuts a single point from a constraint. That is no curve.
   */
  private static List<SipProblem.Constraint> withoutLonePoints(List<SipProblem.Constraint> all) {
    Predicate<SipProblem.Constraint> wide = c -> !c.set().lower().equals(c.set().upper());
    Set<String> drawable =
        all.stream().filter(wide).map(SipProblem.Constraint::name).collect(Collectors.toSet());
    return all.stream().filter(wide.or(c -> !drawable.contains(c.name()))).toList();
  }

  /** A contact names its constraint but not its side. It lies on the one with the least slack. */
  private boolean owns(int k, Contact contact, Values x) {
    if (!constraints.get(k).name().equals(contact.constraint())) {
      return false;
    }
    double[] at = contact.at().toDoubleArray();
    return namesakes(k).stream()
        .filter(side -> constraints.get(side).set().contains(at))
        .min(Comparator.comparingDouble(side -> slack(side).of(x).at(at)))
        .equals(Optional.of(k));
  }

  /**
   * The sides and parts of one constraint share its name. Their signs tell them apart, or numbers.
   */
  private String title(int k) {
    SipProblem.Constraint constraint = constraints.get(k);
    List<Integer> parts = namesakes(k);
    String name = Abridged.name(constraint.name());
    if (parts.size() == 1) {
      return name;
    } else if (parts.stream().map(part -> constraints.get(part).atLeast()).distinct().count()
        == parts.size()) {
      return name + (constraint.atLeast() ? " (≥ side)" : " (≤ side)");
    }
    return name + " (" + (parts.indexOf(k) + 1) + " of " + parts.size() + ")";
  }

  private List<Integer> namesakes(int k) {
    return byName.getOrDefault(constraints.get(k).name(), List.of());
  }

  private CompiledSlack slack(int k) {
    return slacks.computeIfAbsent(
        k,
        key ->
            new CompiledSlack(
                constraints.get(key), DrawnRange.of(constraints.get(key).set(), places)));
  }
}
