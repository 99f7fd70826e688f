package io.github.extremal.polytope.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.RaySeries;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The track of one contact on a straight line. Its slopes keep their directions, the paper's G. */
final class FaceTrack implements Motions.Track<Slack> {
  private final BasicContact<Slack> contact;
  private final PointEvaluation origin;
  private final MeshedColumns meshed;
  private final Metric metric;
  private final double[] direction;

  /** The least face that holds the line. */
  private final PolytopeFace face;

  FaceTrack(BasicContact<Slack> contact, MeshedColumns meshed, double[] direction) {
    this.contact = contact;
    this.origin = PointEvaluation.of(contact.row(0));
    this.meshed = meshed;
    this.metric = meshed.metric();
    this.direction = direction;
    PolytopeFace holder = meshed.lattice().faceOf(origin.site());
    while (!holder.cofacets.isEmpty() && angle(holder) > Metric.ALONG) {
      holder =
          Collections.min(holder.cofacets, Comparator.comparingDouble(side -> angle(side.face())))
              .face();
    }
    this.face = holder;
  }

  /** The sine of the angle between the direction and a face. */
  private double angle(PolytopeFace plane) {
    return metric.distance(direction, metric.project(plane.basis, direction))
        / metric.length(direction);
  }

  /** Whether it leaves the contact's own face. */
  boolean leavesFace() {
    return face.id != origin.site().part();
  }

  @Override
  public double end() {
    double beyond = 2 * metric.diameter() / metric.length(direction);
    return beyond * face.room(origin.site().at(), Vectors.scale(beyond, direction));
  }

  /** A move by v takes about v times the value's multiplier from those of the slopes. */
  @Override
  public double guess() {
    return 1 / Math.abs(contact.multiplier(0));
  }

  @Override
  public double grain() {
    return Tolerances.EPSILON * metric.coarseness() / metric.length(direction);
  }

  @Override
  public List<Motions.Part<Slack>> at(double length) {
    Site site = meshed.lattice().moved(origin.site(), face, Vectors.scale(length, direction));
    List<Site.Derivative> slopes =
        IntStream.range(1, contact.rowCount())
            .mapToObj(
                row -> new RaySeries(meshed, site, contact.row(row).direction()).derivative(1))
            .toList();
    // Its face, its G and condition (9) are found anew where the search stops.
    ContactSite moved = new ContactSite(site, 1, slopes, Touch.Kind.UNCERTAIN, List.of());
    return List.of(
        new Motions.Part<>(
            origin.touch(moved), Optional.empty(), slack -> rates(site, origin.curveOf(slack))));
  }

  /** The value does not change to first order, and the slopes change as the Hessian says. */
  private double[] rates(Site site, SlackFunction slack) {
    double[] bend =
        Vectors.combination(direction, site.columns().hessian(site.at(), slack.weights()));
    double[] rates = new double[contact.rowCount()];
    Arrays.setAll(rates, row -> row == 0 ? 0 : Vectors.dot(contact.row(row).direction(), bend));
    return rates;
  }
}
