package io.github.extremal.polytope.internal.minima;

import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.mesh.ChebyshevGrid;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds a slack's low minima: down from each hollow of the mesh, then from beside each minimum. */
public final class Multistart {
  /** Minima this near, as a share of the polytope, are one. */
  public static final double SAME = 1e-7;

  /** Minima this near are one if no measurable ridge parts them, as on a flat bottom. */
  public static final double NEAR = 1e-3;

  /** A dip beside a dip beside a minimum is still looked for. */
  private static final int ROUNDS = 2;

  /** A descent costs about this many multiplications for each column and dimension. */
  private static final int DESCENT = 200;

  /** The starts are dealt out in runs of about this many, each with a trail and a core. */
  private static final int RUN = 48;

  /** A slack this many times the noise below zero is infeasible, whatever else lies near. */
  private static final double VIOLATED = 1e3;

  /**
   * Where a descent begins.
   *
   * @param depth a minimum further than this above the level has no neighbour below it
   */
  private record Start(Site site, double value, double cell, double depth) {}

  private record Find(Start start, ActiveSetNewton descent) {}

  private record Run(VisitedPoints trail, List<Find> finds) {}

  private final MeshedColumns meshed;
  private final SlackFunction z;
  private final double level;
  private final List<ActiveSetNewton> minima = new ArrayList<>();
  private final List<VisitedPoints> trails = new ArrayList<>();
  private final Set<Values> seen = new HashSet<>();
  private boolean violated;

  private Multistart(MeshedColumns meshed, SlackFunction z, double level) {
    this.meshed = meshed;
    this.z = z;
    this.level = level;
  }

  /** The minima that may lie below a level. */
  public static List<Site> minima(MeshedColumns meshed, SlackFunction z, double level) {
    Multistart survey = new Multistart(meshed, z, level);
    List<Start> starts = survey.startsAt(meshed.mesh().hollows(z.samples(), level, z.noise()));
    for (double[] point : meshed.mesh().marks()) {
      Site mark = meshed.site(point);
      starts.add(new Start(mark, z.at(mark), NEAR * meshed.mesh().cell(), 0));
    }
    List<Find> fresh = survey.descendFrom(starts);
    // Whoever finds a violation mends it and asks again, so only a clean slack needs a second look.
    if (!survey.violated) {
      List<ChebyshevGrid.Hollow> floors = meshed.mesh().floors(z.samples(), level + z.noise());
      fresh.addAll(survey.descendFrom(survey.startsAt(floors)));
    }
    for (int round = 0; round < ROUNDS && !survey.violated && !fresh.isEmpty(); round++) {
      fresh = survey.descendFrom(survey.beside(fresh));
    }
    return survey.minima.stream().map(ActiveSetNewton::site).toList();
  }

  private List<Start> startsAt(List<ChebyshevGrid.Hollow> hollows) {
    List<Start> starts = new ArrayList<>();
    for (ChebyshevGrid.Hollow hollow : hollows) {
      double[] point = hollow.grid().point(hollow.node());
      if (seen.add(Values.of(point))) {
        starts.add(
            new Start(meshed.site(point), hollow.value(), hollow.grid().cell(), hollow.depth()));
      }
    }
    return starts;
  }

  /** Records the new minima, and returns them. */
  private List<Find> descendFrom(List<Start> starts) {
    int count = (starts.size() + RUN - 1) / RUN;
    long each = (long) DESCENT * meshed.tape().size() * meshed.lattice().whole().dimension();
    List<Run> runs =
        Cores.map(
            count,
            meshed.tape().isExact() ? each * starts.size() : 0,
            r -> run(starts.subList(r * starts.size() / count, (r + 1) * starts.size() / count)));
    List<Find> fresh = new ArrayList<>();
    for (Run run : runs) {
      trails.add(run.trail);
      for (Find find : run.finds) {
        if (record(find.descent)) {
          fresh.add(find);
          violated |= find.descent.value() < Math.min(0, level) - VIOLATED * z.noise();
        }
      }
    }
    return fresh;
  }

  /** Descents from the lowest start first, so that the others meet its trail. */
  private Run run(List<Start> starts) {
    List<Start> rising = new ArrayList<>(starts);
    rising.sort(Comparator.comparingDouble(Start::value));
    Run run = new Run(new VisitedPoints(meshed.metric(), List.copyOf(trails)), new ArrayList<>());
    for (Start start : rising) {
      Deadline.poll();
      ActiveSetNewton descent =
          new ActiveSetNewton(meshed, z, start.site, start.cell, level, run.trail);
      if (!descent.hasJoined() && descent.value() - start.depth <= level + z.noise()) {
        run.finds.add(new Find(start, descent));
      }
    }
    return run;
  }

  private List<Start> beside(List<Find> finds) {
    List<Start> beside = new ArrayList<>();
    for (Find find : finds) {
      Start start = find.start;
      for (Site site : NearbyMinimumProbe.starts(find.descent.model(), start.cell, z.noise())) {
        double apart = meshed.distance(site, find.descent.site());
        beside.add(new Start(site, find.descent.value(), Math.min(start.cell, apart), start.depth));
      }
    }
    return beside;
  }

  /** False if the minimum is known. Of two sites for one minimum, the smaller face's is kept. */
  private boolean record(ActiveSetNewton descent) {
    for (int i = 0; i < minima.size(); i++) {
      ActiveSetNewton known = minima.get(i);
      if (isSame(known, descent)) {
        double gain = known.value() - descent.value();
        boolean smaller = descent.model().face.dimension() < known.model().face.dimension();
        if (gain > z.noise() || (smaller && gain >= -z.noise())) {
          minima.set(i, descent);
        }
        return false;
      }
    }
    minima.add(descent);
    return true;
  }

  private boolean isSame(ActiveSetNewton a, ActiveSetNewton b) {
    double distance = meshed.distance(a.site(), b.site());
    if (distance <= SAME || distance > NEAR) {
      return distance <= SAME;
    }
    double[] middle = Vectors.combine(0.5, a.site().at(), 0.5, b.site().at());
    return z.at(meshed.site(middle)) <= Math.max(a.value(), b.value()) + z.noise();
  }
}
