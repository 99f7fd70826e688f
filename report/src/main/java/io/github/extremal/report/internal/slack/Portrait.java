package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pictures of one function on an index set: a constraint's slack at one point, or a curve.
 *
 * @param title its name, with the side of a constraint that has two
 * @param slices one without a centre if the pictures show the whole index set
 * @param sliceCount how many slices there would be with room for all contacts
 */
public record Portrait(String title, List<CrossSection> slices, int sliceCount) {
  private static final int WHOLE_CELLS = 56;
  private static final int SLICE_CELLS = 28;
  private static final int PLANES = 3;
  private static final int DIPS = 16;

  /**
   * Planes with this share of the box rank alike, so that the choice is steady from step to step.
   */
  private static final double WIDE = 0.01;

  /**
   * Pictures through one point.
   *
   * @param contact the point's number, or 0 if it is no contact
   * @param centre the point
   */
  record CrossSection(int contact, Values centre, List<Graph> graphs, List<HeatMap> maps) {}

  /**
   * Draws a function from its pieces over a bounded set, with one slice if that needs slices, and
   * marks the contacts in the set.
   */
  public static Portrait of(
      String name, IndexSet set, List<Curve> pieces, List<Snapshot.Numbered> contacts) {
    List<Snapshot.Numbered> inside =
        contacts.stream()
            .filter(entry -> entry.contact().at().size() == set.names().size())
            .filter(entry -> set.contains(entry.contact().at().toDoubleArray()))
            .toList();
    return of(Abridged.name(name), new DrawableCurve(set, pieces), inside, 1);
  }

  /**
   * Draws a slack.
   *
   * @param contacts those of this constraint
   * @param most how many slices there is room for
   */
  static Portrait of(String title, Drawable slack, List<Snapshot.Numbered> contacts, int most) {
    IndexSet set = slack.set();
    if (!(set instanceof Polytope polytope) || set.names().size() == 1) {
      return whole(title, List.of(graph(slack, contacts)), List.of());
    }
    if (set.names().size() == 2) {
      Plane plane = Plane.of(polytope, set.lower(), 0, 1);
      if (plane.share(set) > 0) {
        HeatMap map = map(slack, plane, contacts, slack.dips(DIPS), WHOLE_CELLS);
        return whole(title, List.of(), List.of(map));
      }
    }
    List<CrossSection> slices = new ArrayList<>();
    for (Snapshot.Numbered entry : Snapshot.foremost(contacts, most)) {
      slices.add(slice(slack, polytope, entry.number(), entry.contact().at(), contacts));
    }
    if (slices.isEmpty()) {
      Values lowest = slack.dips(1).stream().findAny().orElse(polytope.vertices().get(0));
      slices.add(slice(slack, polytope, 0, lowest, contacts));
    }
    return new Portrait(title, slices, Math.max(1, contacts.size()));
  }

  private static Portrait whole(String title, List<Graph> graphs, List<HeatMap> maps) {
    return new Portrait(title, List.of(new CrossSection(0, Values.of(), graphs, maps)), 1);
  }

  private static Graph graph(Drawable slack, List<Snapshot.Numbered> contacts) {
    IndexSet set = slack.set();
    return Graph.of(
        Abridged.name(set.names().get(0)),
        set.lower().get(0),
        set.upper().get(0),
        s -> slack.at(s),
        slack.mesh(),
        slack.noise(),
        contacts.stream()
            .filter(c -> set.contains(c.contact().at().toDoubleArray()))
            .map(c -> new Mark(c.number(), c.contact().at(), List.of()))
            .toList());
  }

  private static HeatMap map(
      Drawable slack, Plane plane, List<Snapshot.Numbered> contacts, List<Values> dips, int cells) {
    List<Mark> marks = new ArrayList<>();
    for (Snapshot.Numbered entry : contacts) {
      Values at = entry.contact().at();
      if (plane.holds(slack.set(), at)) {
        List<Values> directions = at.size() == 2 ? slack.directions(at) : List.of();
        marks.add(new Mark(entry.number(), plane.project(at), directions));
      }
    }
    List<Values> through =
        Stream.concat(marks.stream().map(Mark::at), dips.stream().map(plane::project)).toList();
    return HeatMap.of(slack, plane, marks, through, cells);
  }

  /** The widest coordinate planes through a point. Where all are flat, chords to the vertices. */
  private static CrossSection slice(
      Drawable slack, Polytope set, int number, Values centre, List<Snapshot.Numbered> contacts) {
    List<Plane> planes = new ArrayList<>();
    for (int up = 1; up < centre.size(); up++) {
      for (int across = 0; across < up; across++) {
        planes.add(Plane.of(set, centre, across, up));
      }
    }
    List<HeatMap> maps =
        widest(planes, set).stream()
            .map(plane -> map(slack, plane, contacts, List.of(centre), SLICE_CELLS))
            .toList();
    return new CrossSection(
        number, centre, maps.isEmpty() ? chords(slack, set, number, centre) : List.of(), maps);
  }

  /**
   * A few planes that are not flat: those that add coordinates first, and among them the widest.
   */
  private static List<Plane> widest(List<Plane> planes, Polytope set) {
    List<Plane> left = new ArrayList<>(planes.stream().filter(p -> p.share(set) > 0).toList());
    Set<Integer> seen = new HashSet<>();
    Set<Plane> chosen = new HashSet<>();
    Comparator<Plane> merit =
        Comparator.<Plane>comparingLong(
                p -> IntStream.of(p.across(), p.up()).filter(i -> !seen.contains(i)).count())
            .thenComparingDouble(p -> Math.min(WIDE, p.share(set)));
    while (chosen.size() < PLANES && !left.isEmpty()) {
      Plane best = Collections.max(left, merit);
      left.remove(best);
      chosen.add(best);
      seen.addAll(List.of(best.across(), best.up()));
    }
    return planes.stream().filter(chosen::contains).toList();
  }

  private static List<Graph> chords(Drawable slack, Polytope set, int number, Values centre) {
    double[] from = centre.toDoubleArray();
    List<Values> ends =
        set.vertices().stream().filter(v -> !v.equals(centre)).limit(PLANES).toList();
    List<Mark> marks = number == 0 ? List.of() : List.of(new Mark(number, Values.of(0), List.of()));
    return (ends.isEmpty() ? List.of(centre) : ends)
        .stream()
            .map(
                end ->
                    Graph.of(
                        "share of the way to " + Words.vector(end),
                        0,
                        1,
                        t -> slack.at(Vectors.combine(1 - t, from, t, end.toDoubleArray())),
                        new double[0],
                        slack.noise(),
                        marks))
            .toList();
  }
}
