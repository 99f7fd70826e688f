package io.github.extremal.sip.internal.search;

import io.github.extremal.slack.Touch;
import java.util.List;

/**
 * A contact, as a search describes it.
 *
 * @param site where it is
 * @param order the paper's d
 * @param derivatives its rows after the value row
 * @param kind how much the rows say
 * @param others for a continuum, further points of it whose value rows span those of all its points
 */
public record ContactSite(
    Site site, int order, List<Derivative> derivatives, Touch.Kind kind, List<Site> others) {
  /** A contact whose rows cut out B(xi) exactly. */
  public static ContactSite isolated(Site site, int order, List<Derivative> derivatives) {
    return new ContactSite(site, order, derivatives, Touch.Kind.ISOLATED, List.of());
  }
}
