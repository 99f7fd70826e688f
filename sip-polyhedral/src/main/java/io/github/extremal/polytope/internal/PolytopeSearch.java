package io.github.extremal.polytope.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.ContactSite;
import io.github.extremal.sip.internal.search.Derivative;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search on a polytope. A site's part is the least face that holds it. */
public final class PolytopeSearch implements Search {
  /** The spread has this many points for each column, besides vertices. */
  private static final int SPREAD = 4;

  /** Where the rows must span all others, it has this many, which suffices for smooth columns. */
  private static final int FULL_SPREAD = 32;

  /** The spread takes no more vertices than this. */
  private static final int VERTICES = 256;

  /** A contact this near a smaller face, as a share of the polytope, may belong on it. */
  private static final double BESIDE = 1e-4;

  private final Terrain terrain;

  /** Dips that the proof found. They are the last points of the mesh. */
  private final List<Site> marks;

  /** Zeros that all feasible slacks share, whose equations have been handed over. */
  private final Facial shared;

  PolytopeSearch(Terrain terrain, List<Site> marks, Facial shared) {
    this.terrain = terrain;
    this.marks = marks;
    this.shared = shared;
  }

  static PolytopeSearch open(Tape tape, Lattice lattice) {
    Terrain terrain = Terrain.of(tape, lattice);
    return new PolytopeSearch(terrain, List.of(), Facial.none(terrain));
  }

  /** The number of points of the mesh. */
  int size() {
    return terrain.mesh().size() + marks.size();
  }

  /** The site at a point of the polytope, on the least face that holds it. */
  public Site siteAt(double[] point) {
    return terrain.site(point);
  }

  /** The vertices of a site's face, by their places in the polytope's list. */
  public List<Integer> vertices(Site site) {
    return terrain.lattice().faceOf(site).vertices.stream().boxed().toList();
  }

  /** Directions that span a site's face, each about as long as the polytope is wide. */
  public List<Values> directions(Site site) {
    return Stream.of(terrain.lattice().faceOf(site).basis).map(Values::of).toList();
  }

  /** The way from a site in a direction that stays in the polytope. */
  public Walk walk(Site from, double[] direction) {
    return new Walk(terrain, from, direction);
  }

  @Override
  public double[] columnSizes() {
    return terrain.mesh().columnSizes();
  }

  @Override
  public double[] sample(double[] weights) {
    int size = terrain.mesh().size();
    double[] values = new double[size + marks.size()];
    terrain.mesh().sample(weights, values);
    for (int i = 0; i < marks.size(); i++) {
      values[size + i] = Vectors.dot(weights, marks.get(i).values());
    }
    return values;
  }

  @Override
  public Site site(int index) {
    int size = terrain.mesh().size();
    return index < size ? siteAt(terrain.mesh().point(index)) : marks.get(index - size);
  }

  @Override
  public List<Site> spread(boolean all) {
    Mesh mesh = terrain.mesh();
    List<double[]> vertices = terrain.lattice().vertices();
    int stride = (vertices.size() + VERTICES - 1) / VERTICES;
    List<double[]> points = new ArrayList<>();
    IntStream.iterate(0, v -> v < vertices.size(), v -> v + stride)
        .forEach(v -> points.add(vertices.get(v)));
    points.addAll(mesh.scatter((all ? FULL_SPREAD : SPREAD) * terrain.tape().size()));
    if (all && (terrain.creases().exist() || mesh.isRefined() || !terrain.tape().isExact())) {
      IntStream.range(0, mesh.size()).forEach(i -> points.add(mesh.point(i)));
    }
    marks.forEach(mark -> points.add(mark.at()));
    Map<Values, Site> distinct = new LinkedHashMap<>();
    points.forEach(point -> distinct.computeIfAbsent(Values.of(point), key -> siteAt(point)));
    return List.copyOf(distinct.values());
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    return Survey.minima(terrain, z, level, marks);
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    return new Descent(terrain, z, from, terrain.mesh().cell()).site();
  }

  @Override
  public Site shifted(Site site, double[] displacement) {
    Face face = terrain.lattice().faceOf(site);
    double[] step = new double[displacement.length];
    for (double[] unit : face.basis) {
      Vectors.addTo(step, terrain.metric().dot(unit, displacement), unit);
    }
    if (Vectors.maxAbs(step) == 0) {
      return site;
    }
    Site end = terrain.lattice().moved(site, face, step);
    return terrain.creases().at(site).map(fold -> fold.restore(end)).orElse(end);
  }

  @Override
  public double distance(Site a, Site b) {
    return terrain.distance(a, b);
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    List<ContactSite> zeros = new ArrayList<>();
    List<Site> spread = new ArrayList<>();
    for (Site site : places(z, tolerance * z.size())) {
      Neighbourhood around = new Neighbourhood(terrain, z, site, tolerance);
      ContactSite zero = around.zero(Ray.LAST_ORDER);
      if (isIsolated(zero, around, z, tolerance)) {
        zeros.add(zero);
      } else {
        spread.add(site);
      }
    }
    if (!spread.isEmpty()) {
      zeros.addAll(new Continuum(terrain, z, tolerance).contacts(spread, zeros));
    }
    return zeros;
  }

  /** Where the slack is at most a level. Two minima may settle on one place. */
  private List<Site> places(SlackFunction z, double level) {
    List<Site> places = new ArrayList<>();
    for (Site minimum : minima(z, level)) {
      if (z.at(minimum) <= level) {
        Site site = settled(z, minimum, level);
        if (places.stream().noneMatch(other -> distance(site, other) <= Survey.SAME)) {
          places.add(site);
        }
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
        terrain.lattice().site(site.columns(), terrain.lattice().faceOf(site), site.at(), BESIDE);
    if (onFace.part() == site.part()) {
      return site;
    }
    Site lowest = Descent.confined(terrain, z, onFace, BESIDE).site();
    boolean asLow = z.at(lowest) <= Math.min(0, z.at(site)) + level;
    return asLow && distance(lowest, site) <= Survey.NEAR ? lowest : site;
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site minimum, double tolerance) {
    Site site = settled(z, minimum, tolerance * z.size());
    Neighbourhood around = new Neighbourhood(terrain, z, site, tolerance);
    ContactSite zero = around.zero(Ray.LAST_ORDER);
    return isIsolated(zero, around, z, tolerance)
        ? zero
        : new Continuum(terrain, z, tolerance).whole(site);
  }

  private static boolean isIsolated(
      ContactSite zero, Neighbourhood around, SlackFunction z, double tolerance) {
    return zero.kind() == Touch.Kind.ISOLATED || !around.continues(Continuum.level(z, tolerance));
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site site) {
    return new Neighbourhood(terrain, z, site, Tolerances.ROUNDING).tangents();
  }

  /** The step at which the leading coefficient along some way off the contact's face vanishes. */
  @Override
  public Optional<Rise> rise(SlackFunction z, SlackFunction direction, Site site, int order) {
    double tolerance = Tolerances.DEFAULT.contact();
    Optional<Rise> first = Optional.empty();
    for (Face.Border border : terrain.lattice().faceOf(site).above) {
      Ray ray = new Ray(terrain, site, border.inward);
      int k = ray.leadingOrder(z, tolerance);
      if (ray.has(k) && !ray.vanishes(direction, k, tolerance)) {
        double step = ray.coefficient(z, k) / -ray.coefficient(direction, k);
        if (ray.coefficient(z, k) > 0
            && step > 0
            && (first.isEmpty() || step < first.get().step())) {
          first = Optional.of(new Rise(step, order, () -> List.of(ray.derivative(k))));
        }
      }
    }
    return first;
  }

  @Override
  public PolytopeSearch refinedAt(double[] point) {
    return new PolytopeSearch(terrain, and(marks, siteAt(point)), shared);
  }

  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    return shared.with(z, site, marks);
  }

  private static List<Site> and(List<Site> sites, Site another) {
    return Stream.concat(sites.stream(), Stream.of(another)).toList();
  }
}
