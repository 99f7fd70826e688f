package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The track of one contact on a straight line. Its slopes keep their directions, the paper's G. */
final class FaceTrack implements Motions.Track<Slack> {
  private final BasicContact<Slack> contact;
  private final PointEvaluation origin;
  private final FaceSegment walk;
  private final double[] direction;

  FaceTrack(BasicContact<Slack> contact, FaceSegment walk, double[] direction) {
    this.contact = contact;
    this.origin = PointEvaluation.of(contact.row(0));
    this.walk = walk;
    this.direction = direction;
  }

  @Override
  public double end() {
    return walk.end();
  }

  /** A move by v takes about v times the value's multiplier from those of the slopes. */
  @Override
  public double guess() {
    return 1 / Math.abs(contact.multiplier(0));
  }

  @Override
  public double grain() {
    return walk.grain();
  }

  @Override
  public List<Motions.Part<Slack>> at(double length) {
    Site site = walk.at(length);
    List<Site.Derivative> slopes =
        IntStream.range(1, contact.rowCount())
            .mapToObj(row -> walk.slope(site, contact.row(row).direction()))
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
