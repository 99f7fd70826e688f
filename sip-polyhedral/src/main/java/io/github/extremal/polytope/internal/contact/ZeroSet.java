package io.github.extremal.polytope.internal.contact;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.minima.ActiveSetNewton;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.polytope.internal.minima.Multistart;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The zeros of a slack that vanishes on curves, surfaces or whole faces, by a sample of them. */
final class ZeroSet {
  /** Points that are tried for each column. */
  private static final int TRIES = 6;

  /** A point whose rows are this near the span of those before it is left out. */
  private static final double DEPENDENT = 1e-9;

  private final MeshedColumns meshed;
  private final SlackFunction z;
  private final double tolerance;
  private final RowSpace rows;

  ZeroSet(MeshedColumns meshed, SlackFunction z, double tolerance) {
    this.meshed = meshed;
    this.z = z;
    this.tolerance = tolerance;
    this.rows = new RowSpace(meshed.tape().size());
  }

  /** The value below which a point of a path counts as a zero. */
  static double level(SlackFunction z, double tolerance) {
    return Math.max(tolerance, Tolerances.ROUNDING) * z.size();
  }

  /** One contact for the whole set of zeros, with the value rows of points spread over it. */
  ContactSite whole(Site site) {
    isNew(site.values());
    List<Site> others = sample(site).stream().filter(other -> isNew(other.values())).toList();
    return contact(new ContactAnalysis(meshed, z, site, tolerance).zero(1), others);
  }

  /**
   * Contacts whose rows span those of all the zeros, and their slopes across the set.
   *
   * @param known points of the set
   * @param isolated contacts that are described already
   */
  List<ContactSite> contacts(List<Site> known, List<ContactSite> isolated) {
    List<Site> sites = new ArrayList<>(sample(known.get(0)));
    sites.addAll(known);
    List<ContactSite> contacts = new ArrayList<>();
    for (Site site : sites) {
      if (isolated.stream()
          .noneMatch(zero -> meshed.distance(zero.site(), site) <= Multistart.NEAR)) {
        ContactSite zero = new ContactAnalysis(meshed, z, site, tolerance).zero(1);
        boolean needed = isNew(site.values());
        for (Derivative derivative : zero.derivatives()) {
          double length = meshed.metric().length(derivative.direction());
          needed |= isNew(Vectors.scale(1 / length, derivative.values()));
        }
        if (needed || contacts.isEmpty()) {
          contacts.add(contact(zero, List.of()));
        }
      }
    }
    return contacts;
  }

  private static ContactSite contact(ContactSite zero, List<Site> others) {
    return new ContactSite(
        zero.site(), zero.order(), zero.derivatives(), Touch.Kind.CONTINUUM, others);
  }

  private List<Site> sample(Site zero) {
    double level = level(z, tolerance);
    List<Site> sites = new ArrayList<>();
    for (double[] point : meshed.nearZeros(z, zero, level, TRIES * meshed.tape().size())) {
      Deadline.poll();
      Site node = meshed.site(point);
      Site low =
          z.at(node) <= z.noise()
              ? node
              : ActiveSetNewton.descend(meshed, z, node, meshed.mesh().cell());
      if (z.at(low) <= level) {
        sites.add(low);
      }
    }
    return sites;
  }

  private boolean isNew(double[] row) {
    Deadline.poll();
    double[] sizes = meshed.mesh().columnSizes();
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, j -> sizes[j] > 0 ? row[j] / sizes[j] : 0);
    return rows.add(scaled, DEPENDENT);
  }
}
