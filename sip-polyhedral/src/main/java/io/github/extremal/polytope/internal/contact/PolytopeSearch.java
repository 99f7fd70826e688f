package io.github.extremal.polytope.internal.contact;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.polytope.internal.mesh.PolytopeMesh;
import io.github.extremal.polytope.internal.minima.ActiveSetNewton;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.polytope.internal.minima.Multistart;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The search on a polytope. A site's part is the least face that holds it. */
public final class PolytopeSearch implements Search {
  /** Takes out a zero that all feasible slacks share. */
  public interface Reducer {
    /** As {@link Search#reduce}. */
    Optional<Reduction> reduce(SlackFunction z, Site site);
  }

  /** The spread has this many points for each column, besides vertices. */
  private static final int SPREAD = 4;

  /** Where the rows must span all others, it has this many, which suffices for smooth columns. */
  private static final int FULL_SPREAD = 32;

  /** The spread takes no more vertices than this. */
  private static final int VERTICES = 256;

  /** A contact this near a smaller face, as a share of the polytope, may belong on it. */
  private static final double BESIDE = 1e-4;

  private final MeshedColumns meshed;

  private final Reducer reducer;

  public PolytopeSearch(MeshedColumns meshed, Reducer reducer) {
    this.meshed = meshed;

    this.reducer = reducer;
  }

  public MeshedColumns meshed() {
    return meshed;
  }

  @Override
  public List<Values> slidesAt(SlackFunction z, double[] point) {
    return new ContactAnalysis(meshed, z, meshed.site(point), Tolerances.ROUNDING)
        .basis().stream().map(g -> Values.of(g.direction())).toList();
  }

  @Override
  public double[] columnSizes() {
    return meshed.mesh().columnSizes();
  }

  @Override
  public double[] sample(double[] weights) {
    return meshed.mesh().sample(weights);
  }

  @Override
  public Site site(int index) {
    return meshed.site(meshed.mesh().point(index));
  }

  @Override
  public List<Site> spread(boolean all) {
    PolytopeMesh mesh = meshed.mesh();
    List<double[]> vertices = meshed.lattice().vertices();
    int stride = (vertices.size() + VERTICES - 1) / VERTICES;
    List<double[]> points = new ArrayList<>();
    IntStream.iterate(0, v -> v < vertices.size(), v -> v + stride)
        .forEach(v -> points.add(vertices.get(v)));
    points.addAll(mesh.scatter((all ? FULL_SPREAD : SPREAD) * meshed.tape().size()));
    if (all && (meshed.creases().exist() || mesh.isRefined() || !meshed.tape().isExact())) {
      IntStream.range(0, mesh.size()).forEach(i -> points.add(mesh.point(i)));
    }
    points.addAll(mesh.marks());
    Map<Values, Site> distinct = new LinkedHashMap<>();
    points.forEach(point -> distinct.computeIfAbsent(Values.of(point), key -> meshed.site(point)));
    return List.copyOf(distinct.values());
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    return meshed.minima(z, level);
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    return ActiveSetNewton.descend(meshed, z, from, meshed.mesh().cell());
  }

  @Override
  public Site shifted(Site site, double[] displacement) {
    PolytopeFace face = meshed.lattice().faceOf(site);
    double[] step = meshed.metric().project(face.basis, displacement);
    if (Vectors.maxAbs(step) == 0) {
      return site;
    }
    Site end = meshed.lattice().moved(site, face, step);
    return meshed.creases().at(site).map(creases -> creases.restore(end)).orElse(end);
  }

  @Override
  public double distance(Site a, Site b) {
    return meshed.distance(a, b);
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    List<ContactSite> zeros = new ArrayList<>();
    List<Site> spread = new ArrayList<>();
    for (Site site : places(z, tolerance * z.size())) {
      new ContactAnalysis(meshed, z, site, tolerance)
          .isolated()
          .ifPresentOrElse(zeros::add, () -> spread.add(site));
    }
    if (!spread.isEmpty()) {
      zeros.addAll(new ZeroSet(meshed, z, tolerance).contacts(spread, zeros));
    }
    return zeros;
  }

  /** Where the slack is at most a level. Two minima may settle on one place. */
  private List<Site> places(SlackFunction z, double level) {
    List<Site> places = new ArrayList<>();
    List<Site> moved = new ArrayList<>();
    for (Site minimum : z.minima(level)) {
      if (z.at(minimum) <= level) {
        Site site = settled(z, minimum, level);
        (site.equals(minimum) ? places : moved).add(site);
      }
    }
    for (Site site : moved) {
      if (places.stream().noneMatch(other -> distance(site, other) <= Multistart.SAME)) {
        places.add(site);
      }
    }
    return places;
  }

  /**
   * The place of a contact: on the least face nearby on which the slack is as low, to a level.
   * Steps end just where a contact is about to leave a face, so rounding must not decide that it
   * has.
   */
  private Site settled(SlackFunction z, Site site, double level) {
    Site onFace =
        meshed.lattice().site(site.columns(), meshed.lattice().faceOf(site), site.at(), BESIDE);
    if (onFace.part() == site.part()) {
      return site;
    }
    Site lowest =
        ActiveSetNewton.descendWithin(meshed.lattice().faceOf(onFace), meshed, z, onFace, BESIDE);
    boolean asLow = z.at(lowest) <= Math.min(0, z.at(site)) + level;
    return asLow && distance(lowest, site) <= Multistart.NEAR ? lowest : site;
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site minimum, double tolerance) {
    Site site = settled(z, minimum, tolerance * z.size());
    return new ContactAnalysis(meshed, z, site, tolerance)
        .isolated()
        .orElseGet(() -> new ZeroSet(meshed, z, tolerance).whole(site));
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site site) {
    return new ContactAnalysis(meshed, z, site, Tolerances.ROUNDING).tangents();
  }

  @Override
  public Optional<Rise> rise(SlackFunction z, SlackFunction direction, Site site, int order) {
    return meshed.lattice().faceOf(site).cofacets.isEmpty()
        ? Optional.empty()
        : new ContactAnalysis(meshed, z, site, Tolerances.DEFAULT.contact()).rise(direction, order);
  }

  @Override
  public PolytopeSearch refinedAt(double[] point) {
    return new PolytopeSearch(meshed.refinedAt(point), reducer);
  }

  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    return reducer.reduce(z, site);
  }
}
