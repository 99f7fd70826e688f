package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The search on a polytope whose punctures are replaced by the limits on rays into them. */
final class PuncturedSearch implements Search {
  /** Nearer than this to a puncture a slack is lost in rounding, and its limits speak for it. */
  private static final double HOLE = 1e-6;

  private final PolytopeSearch inner;
  private final MeshedColumns meshed;
  private final FacialReduction reduction;

  /** The limits that do not depend on the slack. They are numbered after the mesh's nodes. */
  private final List<Site> fixed = new ArrayList<>();

  PuncturedSearch(PolytopeSearch inner, MeshedColumns meshed, FacialReduction reduction) {
    this.inner = inner;
    this.meshed = meshed;
    this.reduction = reduction;
    reduction
        .punctures()
        .forEach(puncture -> fixed.addAll(DirectionalLimit.fixed(meshed, puncture)));
  }

  private boolean isOutsideHoles(Site site) {
    return reduction.punctures().stream().allMatch(p -> meshed.distance(p.site, site) > HOLE);
  }

  /** The rays on which a slack's limit may be least, each once. */
  private List<Site> limits(SlackFunction z) {
    List<Site> sites = new ArrayList<>(fixed);
    for (Puncture puncture : reduction.punctures()) {
      for (Site site : DirectionalLimit.principal(meshed, puncture, z)) {
        if (sites.stream().allMatch(known -> distance(known, site) > 0)) {
          sites.add(site);
        }
      }
    }
    return sites;
  }

  @Override
  public double[] columnSizes() {
    return inner.columnSizes();
  }

  @Override
  public double[] sample(double[] weights) {
    return DoubleStream.concat(
            Arrays.stream(inner.sample(weights)),
            fixed.stream().mapToDouble(site -> Vectors.dot(weights, site.values())))
        .toArray();
  }

  @Override
  public Site site(int index) {
    int nodes = inner.meshed().mesh().size();
    return index < nodes ? inner.site(index) : fixed.get(index - nodes);
  }

  @Override
  public List<Site> spread(boolean all) {
    return Stream.concat(inner.spread(all).stream().filter(this::isOutsideHoles), fixed.stream())
        .toList();
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    return Stream.concat(
            inner.minima(z, level).stream().filter(this::isOutsideHoles), limits(z).stream())
        .toList();
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    return from.columns() instanceof DirectionalLimit
        ? from
        : Optional.of(inner.descend(z, from)).filter(this::isOutsideHoles).orElse(from);
  }

  @Override
  public Site shifted(Site site, double[] displacement) {
    return site.columns() instanceof DirectionalLimit ? site : inner.shifted(site, displacement);
  }

  @Override
  public double distance(Site a, Site b) {
    if (a.columns() instanceof DirectionalLimit first
        && b.columns() instanceof DirectionalLimit second) {
      return first.distance(second, meshed.metric());
    }
    return a.columns() instanceof DirectionalLimit || b.columns() instanceof DirectionalLimit
        ? 1
        : inner.distance(a, b);
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    return Stream.concat(
            inner.zeros(z, tolerance).stream().filter(zero -> isOutsideHoles(zero.site())),
            limits(z).stream()
                .filter(site -> z.at(site) <= tolerance * z.size())
                .map(site -> zeroAt(z, site, tolerance)))
        .toList();
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site site, double tolerance) {
    return site.columns() instanceof DirectionalLimit
        ? new ContactSite(site, 0, List.of(), Touch.Kind.UNCERTAIN, List.of())
        : inner.zeroAt(z, site, tolerance);
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site site) {
    return site.columns() instanceof DirectionalLimit ? List.of() : inner.tangents(z, site);
  }

  @Override
  public Optional<Rise> rise(SlackFunction z, SlackFunction direction, Site site, int order) {
    return inner.rise(z, direction, site, order);
  }

  @Override
  public Search refinedAt(double[] point) {
    return new PuncturedSearch(inner.refinedAt(point), meshed, reduction);
  }

  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    return inner.reduce(z, site);
  }
}
