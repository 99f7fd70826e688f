package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.polytope.internal.contact.RaySeries;
import io.github.extremal.polytope.internal.geometry.Hyperplane;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.polytope.internal.minima.LocalQuadratic;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.polytope.internal.minima.Multistart;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Facial reduction on a polytope: the zeros that all feasible slacks are known to share. Where they
 * fill a hyperplane, the columns are divided by the distance from it. Any other is a puncture.
 * Immutable.
 *
 * @param base the columns since the last division
 * @param planes those that were divided out
 * @param equations rows over those that vanish on every feasible slack
 */
public record FacialReduction(
    MeshedColumns base, List<Hyperplane> planes, List<double[]> equations, List<Puncture> punctures)
    implements PolytopeSearch.Reducer {
  /** A shared zero this near a facet lies on it: phase 1 places a zero no better. */
  private static final double BESIDE = 1e-6;

  /** How often one hyperplane is divided out. Each time makes a value near it many times dearer. */
  private static final int DIVISIONS = 2;

  /** Points that are tried on a hyperplane, for each column. */
  private static final int TRIES = 16;

  /** The search on columns from which no zero has been taken out yet. */
  public static PolytopeSearch unreduced(MeshedColumns meshed) {
    return new PolytopeSearch(meshed, new FacialReduction(meshed, List.of(), List.of(), List.of()));
  }

  private ProjectedColumns projected(Columns columns, List<double[]> rows, List<Puncture> holes) {
    return new ProjectedColumns(columns, base.mesh().columnSizes(), rows, holes);
  }

  /** Takes out one more zero. It is empty if that would add nothing. */
  @Override
  public Optional<Search.Reduction> reduce(SlackFunction z, Site named) {
    if (base.isSeparable() || base.mesh().hasAngle()) {
      // What is left after a division is not separable.
      return unreduced(MeshedColumns.of(base.tape(), base.lattice(), -1)).reduce(z, named);
    }
    Site site = base.lattice().site(base.columns(), base.lattice().whole(), named.at(), BESIDE);
    boolean known =
        punctures.stream().anyMatch(p -> base.distance(p.site, site) <= Multistart.NEAR);
    List<double[]> rows = new ArrayList<>(equations);
    if (named.columns() instanceof DirectionalLimit limit) {
      rows.addAll(limit.equations(base));
    } else if (!known) {
      rows.addAll(rowsAt(z, site));
    }
    ProjectedColumns projected = projected(base.columns(), rows, List.of());
    rows = new ArrayList<>(projected.equations());
    List<Values> added = new ArrayList<>();
    rows.subList(equations.size(), rows.size()).forEach(row -> added.add(Values.of(row)));
    // The caller sees progress by counting equations. A zero of every column adds none, so a
    // trivial one stands in.
    added.add(Values.of(new double[projected.size()]));
    Values at = Values.of(site.at());
    if (vanishesEverywhere(projected)) {
      return Optional.of(new Search.Reduction(at, added, Optional.empty(), ""));
    }
    Optional<FacialReduction> quotient = divide(projected, z, site, added);
    if (quotient.isPresent()) {
      Search rest = quotient.get().open();
      String note =
          " and at every point that was tried on a hyperplane through it, so the distance from that hyperplane was divided out";
      return Optional.of(new Search.Reduction(at, added, Optional.of(rest), note));
    }
    if (rows.size() == equations.size() && (known || punctures.size() > projected.size())) {
      return Optional.empty();
    }
    List<Site> sites = new ArrayList<>(punctures.stream().map(p -> p.site).toList());
    sites.addAll(known ? List.of() : List.of(site));
    List<Puncture> holes = sites.stream().map(hole -> puncture(hole, projected)).toList();
    Search rest = new FacialReduction(base, planes, rows, holes).open();
    return Optional.of(
        new Search.Reduction(
            at, added, Optional.of(rest), ", and this shared zero was divided out"));
  }

  private boolean vanishesEverywhere(ProjectedColumns projected) {
    return IntStream.range(0, base.mesh().size())
        .allMatch(i -> projected.implies(base.site(base.mesh().point(i)).values()));
  }

  private Puncture puncture(Site site, ProjectedColumns projected) {
    return new Puncture(
        base.lattice(),
        site,
        way -> projected.implies(new RaySeries(base, site, way).derivative(1).values()));
  }

  private Search open() {
    MeshedColumns meshed =
        punctures.isEmpty() ? base : base.with(projected(base.columns(), equations, punctures));

    PolytopeSearch search = new PolytopeSearch(meshed, this);
    return punctures.isEmpty() ? search : new PuncturedSearch(search, meshed, this);
  }

  /** The value, and the slopes along the face. */
  private List<double[]> rowsAt(SlackFunction z, Site site) {
    List<double[]> rows = new ArrayList<>(List.of(valueAt(site)));
    for (double[] direction : new LocalQuadratic(base, z, site).basis) {
      RaySeries ray = new RaySeries(base, site, direction);
      if (ray.has(1)) {
        rows.add(ray.derivative(1).values());
      }
    }
    return rows;
  }

  /** The value row, with what is only rounding set to zero. */
  private double[] valueAt(Site site) {
    double[][] basis = base.lattice().whole().basis;
    return basis.length == 0
        ? site.values()
        : new RaySeries(base, site, basis[0]).derivative(0).values();
  }

  /** The columns over a hyperplane through a site on which they vanish, if there is one. */
  private Optional<FacialReduction> divide(
      ProjectedColumns projected, SlackFunction z, Site site, List<Values> added) {
    PolytopeFace face = base.lattice().faceOf(site);
    for (PolytopeFace.Incidence side : base.lattice().whole().facets) {
      Hyperplane plane = new Hyperplane(base.metric(), side.facet().origin, side.inward());
      if (side.facet().holds(face) && vanishesOn(projected, plane)) {
        return Optional.of(over(projected, plane));
      }
    }
    Optional<Hyperplane> inside = valley(z, site).filter(plane -> vanishesOn(projected, plane));
    if (inside.isEmpty()) {
      return Optional.empty();
    }
    // A slack has one sign on both sides, so its slope across the plane is zero too.
    Columns once = new DividedColumns(projected, inside.get());
    List<double[]> slopes = new ArrayList<>();
    pointsOn(inside.get()).forEach(point -> slopes.add(new Site(once, point, 0).values()));
    ProjectedColumns level = projected(once, slopes, List.of());
    level.equations().forEach(row -> added.add(Values.of(row)));
    return Optional.of(over(level, inside.get()));
  }

  private FacialReduction over(ProjectedColumns projected, Hyperplane plane) {
    List<Hyperplane> all = Stream.concat(planes.stream(), Stream.of(plane)).toList();
    return new FacialReduction(
        base.with(new DividedColumns(projected, plane)), all, List.of(), List.of());
  }

  /** The hyperplane through a site across which a slack curves most, if it cuts the polytope. */
  private Optional<Hyperplane> valley(SlackFunction z, Site site) {
    PolytopeFace whole = base.lattice().whole();
    LocalQuadratic model =
        new LocalQuadratic(base, z, new Site(base.columns(), site.at(), whole.id));
    double[] curvatures = model.spectrum().values;
    return IntStream.range(0, curvatures.length)
        .boxed()
        .reduce((i, j) -> Math.abs(curvatures[j]) > Math.abs(curvatures[i]) ? j : i)
        .map(
            i ->
                new Hyperplane(
                    base.metric(), site.at(), model.direction(model.spectrum().vectors[i])))
        .filter(plane -> whole.dimension() > 1 && hasBeyond(plane, 1) && hasBeyond(plane, -1));
  }

  private boolean hasBeyond(Hyperplane plane, int sign) {
    return base.lattice().vertices().stream().anyMatch(v -> sign * plane.gap(v) > BESIDE);
  }

  /** Whether the columns vanish on a hyperplane, and are smooth enough there to be divided. */
  private boolean vanishesOn(ProjectedColumns projected, Hyperplane plane) {
    List<double[]> points = pointsOn(plane);
    return base.tape().isExact()
        && planes.stream()
                .filter(old -> points.stream().allMatch(s -> Math.abs(old.gap(s)) <= BESIDE))
                .count()
            < DIVISIONS
        && points.size() > projected.size()
        && points.stream()
            .map(point -> base.columns().taylor(point, plane.normal(), 3))
            .allMatch(s -> projected.implies(s[0]) && Double.isFinite(Vectors.maxAbs(s[3])));
  }

  /** Points of the polytope that are spread over a hyperplane. */
  private List<double[]> pointsOn(Hyperplane plane) {
    return base.mesh().scatter(TRIES * base.columns().size()).stream()
        .map(plane::foot)
        .filter(foot -> base.lattice().whole().facets.stream().allMatch(b -> b.gap(foot) > -BESIDE))
        .toList();
  }
}
