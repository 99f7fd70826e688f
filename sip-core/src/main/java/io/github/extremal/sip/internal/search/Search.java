package io.github.extremal.sip.internal.search;

import io.github.extremal.Values;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.slack.Touch;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * Finds the minima and the zeros of combinations of some columns on one index set. The last column
 * is the constant 1. The ratio test, Newton's method and the move inside are written on top of
 * this.
 *
 * <p>A search serves one solve. Its mesh never changes, and its answers depend on nothing but their
 * arguments.
 */
public interface Search {
  /**
   * A contact, as {@link #zeros} and {@link #zeroAt} describe it.
   *
   * @param site where it is
   * @param order the paper's d
   * @param derivatives its rows after the value row
   * @param kind how much the rows say
   * @param others for a continuum, further points of it whose value rows span those of all its
   *     points
   */
  record ContactSite(
      Site site, int order, List<Derivative> derivatives, Touch.Kind kind, List<Site> others) {
    /** A contact whose rows cut out B(xi) exactly. */
    public static ContactSite isolated(Site site, int order, List<Derivative> derivatives) {
      return new ContactSite(site, order, derivatives, Touch.Kind.ISOLATED, List.of());
    }
  }

  /**
   * L'Hopital's limit at a contact.
   *
   * @param step the step at which the contact's order rises
   * @param order the new order
   * @param added the new rows
   */
  record Rise(double step, int order, Supplier<List<Derivative>> added) {}

  /**
   * A zero that all feasible slacks share, taken out.
   *
   * @param at where it is
   * @param equations rows over the columns that vanish on every feasible slack
   * @param rest the search for what remains of the constraint, if anything does
   * @param note what was done, as the end of a sentence that names the zero; may be empty
   */
  record Reduction(Values at, List<Values> equations, Optional<Search> rest, String note) {}

  /**
   * The search on finitely many points, each of which gives an ordinary inequality.
   *
   * @param distance between two points, as a share of the set's size
   */
  static Search onPoints(
      Columns columns, List<double[]> points, ToDoubleBiFunction<double[], double[]> distance) {
    return PointSearch.of(columns, points, distance);
  }

  /** The search for an ordinary inequality, whose index set is a single point. */
  static Search onRow() {
    return onPoints(PointSearch.CONSTANTS, List.of(new double[0]), (a, b) -> 0);
  }

  /** The largest size of each column on the mesh. Not to be changed. */
  double[] columnSizes();

  /** A combination's values on the mesh. */
  double[] sample(double[] weights);

  /** A point of the mesh. */
  Site site(int index);

  /**
   * Points spread over the set, corners included.
   *
   * @param all whether their rows must span those of all points; if not, a few for each column
   */
  List<Site> spread(boolean all);

  /** The local minima that may lie below a level, each once. The caller checks their values. */
  List<Site> minima(SlackFunction z, double level);

  /** The local minimum downhill from a site, located as exactly as rounding allows. */
  Site descend(SlackFunction z, Site from);

  /** The site moved along its part, but not out of it. */
  Site shifted(Site site, double[] displacement);

  /** The distance between two sites, as a share of the set's size. */
  double distance(Site a, Site b);

  /** All contacts of a slack that is zero or more, to the relative tolerance. */
  List<ContactSite> zeros(SlackFunction z, double tolerance);

  /** The contact at a local minimum that is known to be one. */
  ContactSite zeroAt(SlackFunction z, Site site, double tolerance);

  /**
   * First derivatives along the directions in which a local minimum can move, the paper's G: they
   * span its face, or the part of it where z curves up, and are orthonormal in z's Hessian.
   */
  List<Derivative> tangents(SlackFunction z, Site site);

  /** The directions of the tangents at any point of a polytope; none on another kind of set. */
  default List<Values> slidesAt(SlackFunction z, double[] point) {
    return List.of();
  }

  /** Where a contact of z rises in order along a direction that keeps its rows, if it does. */
  default Optional<Rise> rise(SlackFunction z, SlackFunction direction, Site site, int order) {
    return Optional.empty();
  }

  /** On a line, the site that is nearest to a point. */
  default Optional<Site> siteNear(double s) {
    return Optional.empty();
  }

  /** A search that sees a dip at this point, which the proof found and this one missed. */
  Search refinedAt(double[] point);

  /** Takes out a zero that all feasible slacks share; empty if nothing more can be done there. */
  Optional<Reduction> reduce(SlackFunction z, Site site);
}
