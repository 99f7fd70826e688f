package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search on an interval. */
public final class IntervalSearch implements Search {
  /** The spread has up to this many points for each column. */
  private static final int SPREAD = 3;

  /** The spread takes one mesh point in this many, where the mesh is finer than it need be. */
  private static final int THINNING = 3;

  /** Below this many points the spread is not thinned. */
  private static final int FEW = 64;

  /** A slack is zero throughout only if it is this far within the contact tolerance. */
  private static final double THROUGHOUT = 1.0 / 32;

  /** Two zeros are distinct if the slack rises between them by this many times its noise. */
  private static final double RIDGE = 16;

  /** Zeros this near, as a share of the interval, are one. */
  private static final double SAME = 1e-7;

  private final Tape tape;
  private final List<Span> spans;
  private final List<Double> marks;
  private final int budget;
  private final Mesh mesh;
  private final double length;

  IntervalSearch(Tape tape, List<Span> spans, List<Double> marks, int budget) {
    this.budget = budget;
    this.tape = tape;
    this.spans = spans;
    this.marks = marks;
    this.mesh = new Mesh(tape, spans, marks, budget);
    this.length = spans.get(spans.size() - 1).upper() - spans.get(0).lower();
  }

  /** The smooth span that a site lies in. */
  public Span spanOf(Site site) {
    return spans.get(site.part());
  }

  /** The site of a span that is nearest to s. */
  public Site siteAt(int span, double s) {
    return new Site(spans.get(span).columns(), new double[] {spans.get(span).clamp(s)}, span);
  }

  @Override
  public Optional<Site> siteNear(double s) {
    int span = 0;
    while (span < spans.size() - 1 && spans.get(span).upper() < s) {
      span++;
    }
    return Optional.of(siteAt(span, s));
  }

  @Override
  public double[] columnSizes() {
    return mesh.columnSizes();
  }

  @Override
  public double[] sample(double[] weights) {
    return mesh.sample(weights);
  }

  @Override
  public Site site(int index) {
    Panel panel = mesh.panels().get(index / Chebyshev.POINTS);
    return siteAt(panel.span(), panel.point(Chebyshev.node(index % Chebyshev.POINTS)));
  }

  @Override
  public List<Site> spread(boolean all) {
    if (all) {
      return IntStream.range(0, mesh.size()).mapToObj(this::site).toList();
    }
    int count = Math.min(SPREAD * tape.size(), Math.max(FEW, mesh.size() / THINNING));
    List<Site> sites = new ArrayList<>();
    for (int span = 0; span < spans.size(); span++) {
      double share = length > 0 ? spans.get(span).length() / length : 0;
      sites.addAll(spreadOver(span, (int) Math.ceil(count * share)));
    }
    return sites;
  }

  private List<Site> spreadOver(int span, int gaps) {
    Panel whole = new Panel(span, spans.get(span).lower(), spans.get(span).upper());
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i <= gaps; i++) {
      sites.add(siteAt(span, whole.point(-Math.cos(Math.PI * i / Math.max(1, gaps)))));
    }
    return sites;
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    List<Site> sites = new ArrayList<>();
    for (Valleys.Valley valley : Valleys.of(mesh, z, level, z.noise() / 2)) {
      sites.add(
          lowSite(z, valley.span(), Double.isNaN(valley.end()) ? valley.point() : valley.end()));
    }
    return sites;
  }

  /** The site of a valley of a curve, whose values are then computed only once. */
  private Site lowSite(SlackFunction z, int span, double s) {
    Site site = mesh.survey(z).sites.computeIfAbsent(s, unused -> siteAt(span, s));
    return site.part() == span ? site : siteAt(span, s);
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    int span = from.part();
    int index = mesh.panelAt(span, from.at()[0]);
    double x = mesh.panels().get(index).coordinate(from.at()[0]);
    Chebyshev polynomial = mesh.polynomial(z, index);
    double near = polynomial.minimumNear(x);
    if (!Double.isNaN(near)) {
      return siteAt(span, mesh.panels().get(index).point(near));
    }
    polynomial.evaluate(x);
    int way = polynomial.slope() < 0 ? 1 : -1;
    while (true) {
      Panel panel = mesh.panels().get(index);
      for (int i = way > 0 ? 0 : Chebyshev.DEGREE; i >= 0 && i < Chebyshev.POINTS; i += way) {
        double node = Chebyshev.node(i);
        if (way * (node - x) >= 0) {
          polynomial.evaluate(node);
          if (way * polynomial.slope() >= 0) {
            double least = polynomial.minimum(Math.min(x, node), Math.max(x, node), x);
            return siteAt(span, panel.point(least));
          }
          x = node;
        }
      }
      index += way;
      if (index < 0 || index == mesh.panels().size() || mesh.panels().get(index).span() != span) {
        return panel.point(way) == from.at()[0] ? from : siteAt(span, panel.point(way));
      }
      polynomial = mesh.polynomial(z, index);
      x = -way;
    }
  }

  /** The end of the span, if a site is next to it and no lower but for rounding; else the site. */
  private Site nearEnd(SlackFunction z, Site site) {
    Span span = spanOf(site);
    double s = site.at()[0];
    double end = s - span.lower() < span.upper() - s ? span.lower() : span.upper();
    if (s == end || Math.abs(s - end) > Math.sqrt(Tolerances.EPSILON) * span.length()) {
      return site;
    }
    Site atEnd = siteAt(site.part(), end);
    return z.at(atEnd) <= z.at(site) + z.noise() ? atEnd : site;
  }

  @Override
  public Site shifted(Site site, double[] displacement) {
    boolean fixed = spanOf(site).inward(site.at()[0]) != 0 || displacement[0] == 0;
    return fixed ? site : siteAt(site.part(), site.at()[0] + displacement[0]);
  }

  @Override
  public double distance(Site a, Site b) {
    double distance = length > 0 ? Math.abs(a.at()[0] - b.at()[0]) / length : 0;
    // The two sides of a kink are different contacts.
    return a.part() == b.part() ? distance : Math.max(distance, 1);
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    double level = tolerance * z.size();
    List<ContactSite> zeros = new ArrayList<>();
    for (Valleys.Valley valley : Valleys.of(mesh, z, level, Math.min(level, RIDGE * z.noise()))) {
      // The valleys of one flat zero, or of a span of zeros, all lead to the same site.
      zeroIn(valley, z, tolerance).filter(zero -> isNew(zero.site(), zeros)).ifPresent(zeros::add);
    }
    return zeros;
  }

  private boolean isNew(Site site, List<ContactSite> zeros) {
    for (ContactSite seen : zeros) {
      if (distance(seen.site(), site) <= SAME) {
        return false;
      }
    }
    return true;
  }

  private Optional<ContactSite> zeroIn(Valleys.Valley valley, SlackFunction z, double tolerance) {
    double level = tolerance * z.size();
    Site site = lowSite(z, valley.span(), valley.point());
    if (!Double.isNaN(valley.end())) {
      Site end = lowSite(z, valley.span(), valley.end());
      if (z.at(end) <= level && new Jet(spanOf(end), z, end, tolerance).risesInward()) {
        return Optional.of(zeroAt(z, end, tolerance));
      }
    }
    return z.at(site) <= level ? Optional.of(zeroAt(z, site, tolerance)) : Optional.empty();
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site site, double tolerance) {
    Span span = spanOf(site);
    if (span.length() == 0) {
      return ContactSite.isolated(site, 0, List.of());
    }
    double level = tolerance * z.size();
    if (vanishesOn(site.part(), z, Math.max(THROUGHOUT * level, z.noise()))) {
      return continuum(site.part());
    }
    ContactSite zero = new Jet(span, z, site, tolerance).zero();
    return zero.kind() == Touch.Kind.UNCERTAIN && vanishesOn(site.part(), z, level)
        ? continuum(site.part())
        : zero;
  }

  /** A span of zeros. Its points come from coarse to fine, so that their rows are far apart. */
  private ContactSite continuum(int span) {
    int gaps = Integer.highestOneBit(Math.max(Chebyshev.DEGREE, (SPREAD + 1) * tape.size()));
    List<Site> sites = spreadOver(span, gaps);
    List<Site> others = new ArrayList<>();
    for (int stride = gaps; stride > 0; stride /= 2) {
      for (int i = stride; i <= gaps; i += 2 * stride) {
        others.add(sites.get(i));
      }
    }
    return new ContactSite(sites.get(0), 0, List.of(), Touch.Kind.CONTINUUM, others);
  }

  private boolean vanishesOn(int span, SlackFunction z, double level) {
    double[] samples = z.samples();
    for (int i = 0; i < samples.length; i++) {
      if (Math.abs(samples[i]) > level && mesh.panels().get(i / Chebyshev.POINTS).span() == span) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site site) {
    return new Jet(spanOf(site), z, site, Tolerances.ROUNDING).tangent().stream().toList();
  }

  @Override
  public Optional<Rise> rise(SlackFunction z, SlackFunction direction, Site site, int order) {
    return spanOf(site).length() == 0
        ? Optional.empty()
        : new Jet(spanOf(site), z, site, Tolerances.ROUNDING).rise(direction, order);
  }

  @Override
  public Search refinedAt(double[] point) {
    return new IntervalSearch(
        tape, spans, Stream.concat(marks.stream(), Stream.of(point[0])).toList(), budget);
  }

  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    // Inside, a zero forces its slope to vanish too. At an end it does not.
    Site near = nearEnd(z, site);
    // A flat zero is placed better by its derivatives than by phase 1's measure.
    ContactSite seen = zeroAt(z, near, Tolerances.DEFAULT.contact());
    Site zero = seen.order() > 1 ? seen.site() : near;
    Span span = spanOf(zero);
    Values at = Values.of(zero.at());
    if (length == 0) {
      return Optional.of(
          new Reduction(at, List.of(Values.of(zero.values())), Optional.empty(), ""));
    }
    return Quotient.of(span, zero)
        .map(
            quotient -> {
              List<Span> divided = new ArrayList<>(spans);
              divided.set(
                  zero.part(),
                  new Span(span.lower(), span.upper(), quotient, span.divisions() + 1));
              // A quotient is as smooth as its dividend: more panels would only chase noise.
              Search rest = new IntervalSearch(tape, divided, marks, mesh.panels().size() + 2);
              return new Reduction(
                  at,
                  quotient.equations(),
                  Optional.of(rest),
                  ", and this shared zero was divided out");
            });
  }
}
