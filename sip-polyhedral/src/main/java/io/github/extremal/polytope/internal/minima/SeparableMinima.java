package io.github.extremal.polytope.internal.minima;

import io.github.extremal.io.Limits;
import io.github.extremal.polytope.internal.mesh.PolytopeMesh;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The local minima of a slack that is a sum of functions on the factors of a product of polytopes.
 * Each factor is searched alone, and a minimum of the sum is one minimum of each.
 */
final class SeparableMinima {
  /**
   * There may be exponentially many below a level. Beyond this number, which the vertices of the
   * largest cube reach, only the neighbours of the least are given.
   */
  private static final int MOST = 1 << Limits.INDEX_DIMENSION;

  /** A minimum on a factor, and by how much it is above the least there. */
  private record Choice(Site site, double excess) {}

  private final MeshedColumns meshed;
  private final SlackFunction z;

  /** For each factor, its minima from the least up. */
  private final List<List<Choice>> choices = new ArrayList<>();

  /** Each takes one choice, by its place, from each factor. */
  private final Set<List<Integer>> picks = new LinkedHashSet<>();

  private SeparableMinima(MeshedColumns meshed, SlackFunction z) {
    this.meshed = meshed;
    this.z = z;
  }

  /**
   * The least minimum, and others that lie below a level. They include all that differ from the
   * least in one factor, whose rows span those of the rest.
   */
  static List<Site> find(MeshedColumns meshed, SlackFunction z, double level) {
    return new SeparableMinima(meshed, z).below(level);
  }

  private List<Site> below(double level) {
    double atVertex = z.at(meshed.site(meshed.lattice().vertices().get(0)));
    double least = atVertex;
    for (MeshedColumns.Factor factor : meshed.factors()) {
      choices.add(minimaOn(factor.mesh()));
      least += z.at(choices.get(choices.size() - 1).get(0).site) - atVertex;
    }
    // Each factor's values bring their own rounding error to the sum.
    double room = Math.max(0, level + choices.size() * z.noise() - least);
    long count = 1;
    for (List<Choice> list : choices) {
      list.removeIf(choice -> choice.excess > room);
      count = Math.min(MOST + 1, count * list.size());
    }
    if (count <= MOST) {
      pickAll(new ArrayList<>(), room);
    } else {
      pickNeighbours();
    }
    return picks.stream().map(this::site).toList();
  }

  private List<Choice> minimaOn(PolytopeMesh mesh) {
    double[] samples = mesh.sample(z.weights());
    List<Site> sites =
        new ArrayList<>(Multistart.minima(meshed, mesh, z, samples, Double.POSITIVE_INFINITY));
    sites.sort(Comparator.comparingDouble(z::at));
    List<Choice> minima = new ArrayList<>();
    sites.forEach(site -> minima.add(new Choice(site, z.at(site) - z.at(sites.get(0)))));
    return minima;
  }

  private void pickAll(List<Integer> begun, double room) {
    if (begun.size() == choices.size()) {
      picks.add(List.copyOf(begun));
      return;
    }
    List<Choice> next = choices.get(begun.size());
    for (int i = 0; i < next.size() && next.get(i).excess <= room; i++) {
      begun.add(i);
      pickAll(begun, room - next.get(i).excess);
      begun.remove(begun.size() - 1);
    }
  }

  /** Those that differ from the least in one factor. */
  private void pickNeighbours() {
    for (int g = 0; g < choices.size(); g++) {
      for (int i = 0; i < choices.get(g).size(); i++) {
        List<Integer> pick = new ArrayList<>(Collections.nCopies(choices.size(), 0));
        pick.set(g, i);
        picks.add(pick);
      }
    }
  }

  private Site site(List<Integer> pick) {
    double[] point = meshed.lattice().vertices().get(0);
    for (int g = 0; g < pick.size(); g++) {
      point = meshed.factors().get(g).replaced(point, choices.get(g).get(pick.get(g)).site.at());
    }
    return meshed.site(point);
  }
}
