package io.github.extremal.report.internal;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Description.Mass;
import io.github.extremal.Description.Pieces;
import io.github.extremal.Problem;
import io.github.extremal.interval.Interval;
import io.github.extremal.report.internal.curve.DrawnRange;
import io.github.extremal.report.internal.curve.LinePlot;
import io.github.extremal.report.internal.curve.Polyline;
import io.github.extremal.report.internal.curve.Subscripts;
import io.github.extremal.report.internal.slack.Portrait;
import io.github.extremal.report.internal.view.ContactTable;
import io.github.extremal.report.internal.view.GenericView;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.report.internal.view.View;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The view of any class whose points are measures or functions. Atoms stand over the reduced cost
 * if the class gives one, and functions of one stem share a plot.
 */
final class InfiniteView implements View {
  /** So many measures, and so many stems of functions, are drawn. */
  private static final int PLOTS = 8;

  /** More lines than this in one plot are a tangle. */
  private static final int LINES = 24;

  /** The plots of one point share so many knots, so that some dozens of steps fit on the page. */
  private static final int KNOTS = 6000;

  /** The answer, and its dual, each get more. */
  static final int FINAL_KNOTS = 20_000;

  /**
   * The pictures of one point.
   *
   * @param table its atoms, each under the name of its measure
   * @param pictures the reduced costs, with the atoms marked
   * @param plots its functions, and the atoms of measures that have no reduced cost
   * @param priced whether its contacts have weights, without which there is no reduced cost
   */
  record Unknowns(
      ContactTable table, List<Portrait> pictures, List<LinePlot> plots, boolean priced) {}

  private final GenericView ordinary;
  private final Function<List<Contact>, List<Curve>> reducedCosts;
  private final Description last;

  /**
   * A view that keeps to the same functions and windows at every step: those that suit the last.
   *
   * @param reducedCosts from a point's contacts, the pieces of each measure's reduced cost
   */
  InfiniteView(
      Problem<?> problem, Function<List<Contact>, List<Curve>> reducedCosts, Snapshot last) {
    this.ordinary = new GenericView(problem);
    this.reducedCosts = reducedCosts;
    this.last = last.point();
  }

  @Override
  public String name() {
    return "infinite";
  }

  @Override
  public List<? extends Record> pictures(Snapshot snapshot) {
    Description point = snapshot.point();
    Snapshot atoms = Snapshot.of(point, Snapshot.atoms(point), OptionalInt.empty());
    List<Contact> contacts = snapshot.contacts().stream().map(Snapshot.Numbered::contact).toList();
    List<Curve> costs = reducedCosts.apply(contacts);
    List<Portrait> portraits = new ArrayList<>();
    List<LinePlot> plots =
        new ArrayList<>(
            plots(point.functions(), last.functions(), point.equals(last) ? FINAL_KNOTS : KNOTS));
    for (String name : point.measures().keySet().stream().limit(PLOTS).toList()) {
      List<Curve> pieces = costs.stream().filter(curve -> curve.name().equals(name)).toList();
      if (pieces.isEmpty()) {
        stems(name, point.measures().getOrDefault(name, List.of())).ifPresent(plots::add);
      } else if (pieces.get(0).set().names().size() == 1) {
        portraits.add(portrait(name, window(name, pieces), pieces, atoms));
      } else {
        pieces.forEach(piece -> portraits.add(portrait(name, piece.set(), List.of(piece), atoms)));
      }
    }
    boolean priced = contacts.stream().allMatch(contact -> contact.weight().isPresent());
    return List.of(new Unknowns(ContactTable.of(atoms, true), portraits, plots, priced));
  }

  @Override
  public Optional<Record> compare(Snapshot before, Snapshot after, boolean moved) {
    return ordinary.compare(before, after, moved);
  }

  @Override
  public List<String> omissions() {
    int stems = Subscripts.byStem(List.copyOf(last.functions().keySet()), name -> name).size();
    return Math.max(stems, last.measures().size()) > PLOTS
        ? List.of("Only the first " + PLOTS + " measures and arrays of functions are drawn.")
        : List.of();
  }

  /** A plot for each stem. Of many functions, it shows those that are largest in the reference. */
  static List<LinePlot> plots(
      Map<String, Pieces> functions, Map<String, Pieces> reference, int knots) {
    Map<String, List<String>> stems =
        Subscripts.byStem(List.copyOf(functions.keySet()), name -> name);
    int room = knots / Math.max(1, Math.min(PLOTS, stems.size()));
    List<LinePlot> plots = new ArrayList<>();
    for (Map.Entry<String, List<String>> stem : stems.entrySet().stream().limit(PLOTS).toList()) {
      List<String> names = stem.getValue();
      Set<String> largest =
          names.stream()
              .map(name -> Map.entry(name, area(reference.get(name))))
              .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
              .limit(LINES)
              .map(Map.Entry::getKey)
              .collect(Collectors.toSet());
      List<Polyline> lines =
          names.stream()
              .filter(largest::contains)
              .map(name -> Polyline.of(name, Objects.requireNonNull(functions.get(name))))
              .toList();
      String note =
          names.size() > LINES
              ? "Of %d functions, the %d that are largest in the answer are drawn."
                  .formatted(names.size(), LINES)
              : "";
      plots.add(LinePlot.of(stem.getKey(), lines, room, note));
    }
    return plots;
  }

  /** The atoms of a measure on a line, each as high as its mass. */
  static Optional<LinePlot> stems(String name, List<Mass> atoms) {
    List<Polyline.Knot> knots =
        atoms.stream()
            .filter(atom -> atom.at().size() == 1 && Double.isFinite(atom.at().get(0)))
            .map(atom -> new Polyline.Knot(atom.at().get(0), atom.mass(), false))
            .sorted(Comparator.comparingDouble(Polyline.Knot::place))
            .toList();
    return knots.isEmpty()
        ? Optional.empty()
        : Optional.of(LinePlot.ofEntries(new Polyline(name, "place", knots), KNOTS / PLOTS));
  }

  private static double area(@Nullable Pieces f) {
    double area = 0;
    for (int k = 0; f != null && k < f.start().size(); k++) {
      double height = (Math.abs(f.start().get(k)) + Math.abs(f.end().get(k))) / 2;
      area += height * (f.breaks().get(k + 1) - f.breaks().get(k));
    }
    return area;
  }

  /** The interval that the pieces span, cut off beyond their ends and the answer's atoms. */
  private IndexSet window(String name, List<Curve> pieces) {
    List<Double> places = new ArrayList<>();
    pieces.forEach(
        piece -> places.addAll(List.of(piece.set().lower().get(0), piece.set().upper().get(0))));
    IndexSet span =
        Interval.of(Collections.min(places), Collections.max(places))
            .named(pieces.get(0).set().names().get(0));
    last.measures().getOrDefault(name, List.of()).forEach(atom -> places.add(atom.at().get(0)));
    return DrawnRange.of(span, places);
  }

  private static Portrait portrait(String name, IndexSet set, List<Curve> pieces, Snapshot atoms) {
    List<Snapshot.Numbered> own =
        atoms.listed().stream().filter(atom -> atom.contact().constraint().equals(name)).toList();

    return Portrait.of(name, set, pieces, own);
  }
}
