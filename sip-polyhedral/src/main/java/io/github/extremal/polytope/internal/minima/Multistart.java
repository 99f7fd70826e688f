package io.github.extremal.polytope.internal.minima;

import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.mesh.ChebyshevGrid;
import io.github.extremal.polytope.internal.mesh.PolytopeMesh;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds the local minima of a slack that may lie below a level. It descends from each low node of
 * the mesh. If that shows no violation, it also looks along valleys that run between rows of nodes,
 * and beside each minimum.
 */
public final class Multistart {
  /** Minima this near, as a share of the polytope, are one: the square root of rounding error. */
  public static final double SAME = 1e-7;

  /** Minima this near are one if no measurable ridge parts them, as on a flat bottom. */
  public static final double NEAR = 1e-3;

  /** A descent costs about this many multiplications for each column and dimension. */
  private static final int DESCENT = 200;

  /** The descents are dealt out to the cores in batches of about this many. */
  private static final int BATCH = 48;

  /** A slack this many times its rounding error below zero is violated beyond doubt. */
  private static final double VIOLATED = 1e3;

  /**
   * Where a descent begins.
   *
   * @param cell the distance between the nodes there
   */
  private record Seed(Site site, double cell) {}

  private final MeshedColumns meshed;
  private final PolytopeMesh mesh;
  private final SlackFunction z;
  private final double level;
  private final List<ActiveSetNewton> minima = new ArrayList<>();

  /** The places of the minima in their list, by sort key. A surface of them gives thousands. */
  private final TreeMap<Double, Integer> sorted = new TreeMap<>();

  private final List<VisitedPoints> visited = new ArrayList<>();

  private Multistart(MeshedColumns meshed, PolytopeMesh mesh, SlackFunction z, double level) {
    this.meshed = meshed;
    this.mesh = mesh;
    this.z = z;
    this.level = level;
  }

  /**
   * The minima on a mesh's face that may lie below a level, given the slack's values at the nodes.
   */
  static List<Site> minima(
      MeshedColumns meshed, PolytopeMesh mesh, SlackFunction z, double[] samples, double level) {
    return new Multistart(meshed, mesh, z, level).run(samples);
  }

  private List<Site> run(double[] samples) {
    List<Seed> seeds = seedsAt(mesh.lowNodes(samples, level + z.noise()));
    for (double[] point : mesh.marks()) {
      // A violation that the proof found may lie on the side of a dip far narrower than any cell.
      seeds.add(new Seed(meshed.site(point), NEAR * mesh.cell()));
    }
    descendFrom(seeds);
    // A caller that is given a violation mends it and asks again, so it needs no more than that.
    if (!isViolated()) {
      descendFrom(seedsAt(mesh.valleyNodes(samples, level + z.noise())));
    }

    if (!isViolated()) {
      descendFrom(seedsBesideMinima());
    }
    return minima.stream().map(ActiveSetNewton::site).toList();
  }

  private boolean isViolated() {
    double clearly = Math.min(0, level) - VIOLATED * z.noise();
    return minima.stream().anyMatch(minimum -> minimum.value() < clearly);
  }

  private List<Seed> seedsAt(List<ChebyshevGrid.LowNode> nodes) {
    List<Seed> seeds = new ArrayList<>();
    for (ChebyshevGrid.LowNode node : nodes) {
      seeds.add(new Seed(meshed.site(node.point()), node.cell()));
    }
    return seeds;
  }

  private List<Seed> seedsBesideMinima() {
    List<Seed> seeds = new ArrayList<>();
    double cell = mesh.cell();
    for (ActiveSetNewton minimum : minima) {
      for (Site site : NearbyMinimumProbe.starts(minimum.model(), mesh.face(), cell, z.noise())) {
        seeds.add(new Seed(site, Math.min(cell, meshed.distance(site, minimum.site()))));
      }
    }
    return seeds;
  }

  private void descendFrom(List<Seed> seeds) {
    int count = (seeds.size() + BATCH - 1) / BATCH;

    List<VisitedPoints> paths =
        Stream.generate(() -> new VisitedPoints(meshed.metric(), visited)).limit(count).toList();
    long each = (long) DESCENT * meshed.tape().size() * mesh.face().dimension();
    // A lambda may not be safe for threads.
    long work = meshed.tape().isExact() ? each * seeds.size() : 0;
    Cores.map(
            count,
            work,
            b ->
                descend(
                    seeds.subList(b * seeds.size() / count, (b + 1) * seeds.size() / count),
                    paths.get(b)))
        .forEach(batch -> batch.forEach(this::record));
    visited.addAll(paths);
  }

  private List<ActiveSetNewton> descend(List<Seed> batch, VisitedPoints paths) {

    List<ActiveSetNewton> found = new ArrayList<>();
    for (Seed seed : batch) {
      Deadline.poll();
      ActiveSetNewton descent =
          new ActiveSetNewton(meshed, z, seed.site, seed.cell, mesh.face(), level, paths);
      if (!descent.hasJoined()) {
        found.add(descent);
      }
    }
    return found;
  }

  /** Of two sites for one minimum the lower is kept. */
  private void record(ActiveSetNewton descent) {
    double key = meshed.metric().sortKey(descent.site().at());
    for (int i : sorted.subMap(key - NEAR, key + NEAR).values()) {
      ActiveSetNewton known = minima.get(i);
      if (isSame(known, descent)) {
        if (descent.value() < known.value() - z.noise()) {
          minima.set(i, descent);
        }
        return;
      }
    }
    sorted.put(key, minima.size());
    minima.add(descent);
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
