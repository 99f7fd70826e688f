package io.github.extremal.sip.internal.cone;

import io.github.extremal.Contact;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Carries an earlier optimum's contacts over to a problem whose intervals may have moved. Contacts
 * at an interval's ends go to its new ends, and those between them keep their proportions, as the
 * ripples of a filter do. They are only a guess, from which Newton's method starts.
 */
final class WarmContacts {
  /** A contact, and its value in the block that it is taken to belong to. */
  private record Match(Contact contact, PointEvaluation value) {
    double place() {
      return contact.at().get(0);
    }
  }

  private WarmContacts() {}

  /** The contacts that have mass, and their masses; none if some constraint is not on a line. */
  static Map<Functional<Slack>, Double> locate(
      SipForm form, SipSlack slack, List<Contact> contacts) {
    Map<String, List<Integer>> blocksByName = new HashMap<>();
    for (int k = 0; k < form.blocks().size(); k++) {
      blocksByName
          .computeIfAbsent(form.blocks().get(k).inequality().name(), name -> new ArrayList<>())
          .add(k);
    }
    // The two sides of a band share a search, and their contacts move together.
    Map<Search, List<Match>> bySearch = new LinkedHashMap<>();
    for (Contact contact : contacts) {
      List<Integer> named = blocksByName.getOrDefault(contact.constraint(), List.of());
      if (contact.weight().orElse(0) > 0 && !named.isEmpty()) {
        Optional<PointEvaluation> value = match(form, slack, named, contact);
        if (value.isEmpty()) {
          return Map.of();
        }
        bySearch
            .computeIfAbsent(
                form.blocks().get(value.get().block()).search(), search -> new ArrayList<>())
            .add(new Match(contact, value.get()));
      }
    }
    Map<Functional<Slack>, Double> located = new LinkedHashMap<>();
    bySearch.forEach((search, matches) -> stretch(search, matches, located));
    return located;
  }

  /**
   * Among blocks of one name, the one whose set is nearest, and then the one whose slack is zero.
   */
  private static Optional<PointEvaluation> match(
      SipForm form, SipSlack slack, List<Integer> named, Contact contact) {
    List<PointEvaluation> values = new ArrayList<>();
    for (int k : named) {
      Search search = form.blocks().get(k).search();
      Optional<Site> site =
          contact.at().size() == 1
              ? search.siteNear(contact.at().get(0))
              : Optional.of(search.site(0));
      site.map(own -> new PointEvaluation(form, k, own, null))
          .filter(value -> value.at().size() == contact.at().size() && value.at().size() <= 1)
          // On the chart of an infinite end, a site's coordinate is not the user's.
          .filter(value -> Arrays.equals(value.at().toDoubleArray(), value.site().at()))
          .ifPresent(values::add);
    }
    Comparator<PointEvaluation> nearest =
        Comparator.comparingDouble(
            value ->
                Vectors.norm(
                    Vectors.combine(1, value.site().at(), -1, contact.at().toDoubleArray())));
    return values.stream().min(nearest.thenComparingDouble(value -> missAt(contact, value, slack)));
  }

  /** How far from zero a block's slack is at a contact's own place, which may be outside it now. */
  private static double missAt(Contact contact, PointEvaluation value, SipSlack slack) {
    Site near = value.site();
    Site own = new Site(near.columns(), contact.at().toDoubleArray(), near.part());
    return Math.abs(value.movedTo(own).apply(slack));
  }

  private static void stretch(
      Search search, List<Match> matches, Map<Functional<Slack>, Double> located) {
    List<Match> onLine = matches.stream().filter(match -> !match.contact.at().isEmpty()).toList();
    DoubleUnaryOperator map = onLine.size() < 2 ? s -> s : mapOf(search, onLine);
    for (Match match : matches) {
      PointEvaluation value =
          onLine.isEmpty()
              ? match.value
              : match.value.movedTo(
                  search.siteNear(map.applyAsDouble(match.place())).orElseThrow());
      located.put(value, match.contact.weight().orElseThrow());
    }
  }

  /** The linear map that takes an outermost contact to the new end if it was at an end itself. */
  private static DoubleUnaryOperator mapOf(Search search, List<Match> matches) {
    Match first = Collections.min(matches, Comparator.comparingDouble(Match::place));
    Match last = Collections.max(matches, Comparator.comparingDouble(Match::place));
    double from = moved(search, first, Double.NEGATIVE_INFINITY);
    double to = moved(search, last, Double.POSITIVE_INFINITY);
    double rate = first.place() < last.place() ? (to - from) / (last.place() - first.place()) : 0;
    return s -> s == last.place() ? to : from + rate * (s - first.place());
  }

  /** Only at an end can a contact have a slope, and so the order 0. */
  private static double moved(Search search, Match match, double side) {
    return match.contact.order() == 0 ? search.siteNear(side).orElseThrow().at()[0] : match.place();
  }
}
