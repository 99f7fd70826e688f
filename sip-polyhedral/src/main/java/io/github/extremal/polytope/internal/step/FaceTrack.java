package io.github.extremal.polytope.internal.step;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.sip.internal.step.BasicContact;
import io.github.extremal.sip.internal.step.Motions;
import io.github.extremal.slack.Touch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The track of one contact on a straight line. Its slopes keep their directions, the paper's G. */
final class FaceTrack implements Motions.Track {
  private final BasicContact contact;
  private final FaceSegment walk;
  private final double[] direction;

  FaceTrack(BasicContact contact, FaceSegment walk, double[] direction) {
    this.contact = contact;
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
  public List<Motions.Part> at(double length) {
    Site site = walk.at(length);
    List<Site.Derivative> slopes =
        IntStream.range(1, contact.rowCount())
            .mapToObj(row -> walk.slope(site, contact.derivative(row).direction()))
            .toList();
    // Its face, its G and condition (9) are found anew where the search stops.
    ContactSite moved = new ContactSite(site, 1, slopes, Touch.Kind.UNCERTAIN, List.of());
    return List.of(new Motions.Part(moved, Optional.empty(), slack -> rates(site, slack)));
  }

  /** The value does not change to first order, and the slopes change as the Hessian says. */
  private double[] rates(Site site, SlackFunction slack) {
    double[] bend =
        Vectors.combination(direction, site.columns().hessian(site.at(), slack.weights()));
    double[] rates = new double[contact.rowCount()];
    Arrays.setAll(
        rates, row -> row == 0 ? 0 : Vectors.dot(contact.derivative(row).direction(), bend));
    return rates;
  }
}
