package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.step.ContactBasis;
import io.github.extremal.sip.internal.step.Track;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;

/** The track of one contact on a straight line. Its slopes keep their directions, the paper's G. */
final class FaceTrack implements Track {
  private final ContactBasis basis;
  private final Touch<Slack> contact;
  private final FaceSegment walk;
  private final double[] direction;

  FaceTrack(ContactBasis basis, Touch<Slack> contact, FaceSegment walk, double[] direction) {
    this.basis = basis;
    this.contact = contact;
    this.walk = walk;
    this.direction = direction;
  }

  @Override
  public List<Functional<Slack>> held() {
    return basis.contacts().stream()
        .filter(other -> !other.equals(contact))
        .flatMap(other -> other.functionals().stream())
        .filter(basis::isBasic)
        .toList();
  }

  @Override
  public double end() {
    return walk.end();
  }

  /** A move by v takes about v times the value's multiplier from those of the slopes. */
  @Override
  public double guess() {
    return 1 / Math.abs(basis.multiplier(contact.value()));
  }

  @Override
  public double grain() {
    return walk.grain();
  }

  @Override
  public Stance at(double length) {
    PointEvaluation value = PointEvaluation.of(contact.value()).movedTo(walk.at(length));
    List<Row> rows = new ArrayList<>(List.of(new Row(value, slack -> 0)));
    for (Functional<Slack> old : contact.functionals().subList(1, contact.functionals().size())) {
      double[] way = FaceMotions.way(PointEvaluation.of(old));
      rows.add(new Row(value.derivative(walk.slope(value.site(), way)), z -> bend(value, z, way)));
    }
    List<Touch<Slack>> contacts = new ArrayList<>(basis.contacts());
    // Its face, its G and condition (9) are found anew where the search stops.
    contacts.set(
        contacts.indexOf(contact),
        new Touch<>(rows.stream().map(Row::functional).toList(), 1, Touch.Kind.UNCERTAIN));
    return new Stance(contacts, rows);
  }

  /** How fast the slack's slope along some way changes on the track. */
  private double bend(PointEvaluation value, Slack slack, double[] way) {
    Site site = value.site();
    double[][] hessian = site.columns().hessian(site.at(), value.curveOf(slack).weights());
    return Vectors.dot(way, Vectors.combination(direction, hessian));
  }
}
