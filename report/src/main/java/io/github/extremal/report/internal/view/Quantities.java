package io.github.extremal.report.internal.view;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The variables of a finite linear program and then its rows, and how each stands at a point. */
final class Quantities {
  static final String FIXED = "fixed";

  /** How a contact is named after its variable or row. Primes tell it from a row of that name. */
  private static final Pattern LABEL =
      Pattern.compile("(.*) \\((?:fixed|(lower|upper) (bound|limit))\\)'*", Pattern.DOTALL);

  private final List<String> variables;
  private final List<FiniteLp.Row> rows;
  private final Map<String, Integer> variablesByName = new HashMap<>();
  private final Map<String, Integer> rowsByName = new HashMap<>();
  private final Map<String, Optional<ActiveLimit>> bounds = new HashMap<>();

  /**
   * A quantity at one point.
   *
   * @param at the bound that it is on: lower, upper or fixed
   * @param basic empty where the point's contacts have no multipliers to tell it by
   */
  record Position(
      Optional<String> at,
      Optional<Boolean> basic,
      double value,
      OptionalDouble reducedCost,
      boolean offending) {
    Position rounded() {
      OptionalDouble cost = reducedCost.stream().map(ShownDigits::round).findAny();
      return new Position(at, basic, ShownDigits.round(value), cost, offending);
    }
  }

  private record ActiveLimit(int quantity, String side) {}

  Quantities(FiniteLp lp) {
    this.variables = lp.variables();
    this.rows = List.copyOf(lp.rows());
    IntStream.range(0, variables.size()).forEach(j -> variablesByName.put(variables.get(j), j));
    IntStream.range(0, rows.size())
        .forEach(i -> rowsByName.put(rows.get(i).name(), variables.size() + i));
  }

  boolean isRow(int quantity) {
    return quantity >= variables.size();
  }

  String name(int quantity) {
    return Abridged.name(isRow(quantity) ? row(quantity).name() : variables.get(quantity));
  }

  /** The state of each. In a step, a contact has a multiplier exactly if it is not basic. */
  List<Position> at(Snapshot snapshot) {
    List<Contact> contacts = snapshot.contacts().stream().map(Snapshot.Numbered::contact).toList();
    boolean priced = contacts.stream().anyMatch(contact -> !contact.multipliers().isEmpty());
    boolean weighted = contacts.stream().anyMatch(contact -> contact.weight().isPresent());
    Optional<Boolean> loose = priced || weighted ? Optional.of(true) : Optional.empty();
    double[] x = snapshot.variables().toDoubleArray();
    Position[] states = new Position[variables.size() + rows.size()];
    Arrays.setAll(
        states,
        q -> new Position(Optional.empty(), loose, value(q, x), OptionalDouble.empty(), false));
    for (Snapshot.Numbered entry : snapshot.contacts()) {
      Values lambda = entry.contact().multipliers();
      bounds
          .computeIfAbsent(entry.contact().constraint(), this::bound)
          .ifPresent(
              bound ->
                  states[bound.quantity] =
                      new Position(
                          Optional.of(bound.side),
                          priced ? Optional.of(lambda.isEmpty()) : Optional.empty(),
                          states[bound.quantity].value,
                          lambda.isEmpty()
                              ? entry.contact().weight()
                              : OptionalDouble.of(lambda.get(0)),
                          entry.offending() >= 0));
    }
    return List.of(states);
  }

  private FiniteLp.Row row(int quantity) {
    return rows.get(quantity - variables.size());
  }

  /** A variable's value, or a row's, which is zero if rounding explains it. */
  private double value(int quantity, double[] x) {
    if (!isRow(quantity)) {
      return x[quantity];
    }
    double[] a = row(quantity).coefficients().toDoubleArray();
    double[] own = row(quantity).variables().stream().mapToDouble(j -> x[j]).toArray();
    double sum = Vectors.dot(a, own);
    return Math.abs(sum) <= Tolerances.ROUNDING * Vectors.absDot(a, own) ? 0 : sum;
  }

  private Optional<ActiveLimit> bound(String label) {
    Integer plain = rowsByName.get(label);
    if (plain != null) {
      FiniteLp.Row row = row(plain);
      String side = Double.isFinite(row.lower()) ? "lower" : "upper";
      return Optional.of(new ActiveLimit(plain, row.lower() == row.upper() ? FIXED : side));
    }
    Matcher parts = LABEL.matcher(label);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Map<String, Integer> owners = "limit".equals(parts.group(3)) ? rowsByName : variablesByName;
    return Optional.ofNullable(owners.get(parts.group(1)))
        .map(owner -> new ActiveLimit(owner, Objects.requireNonNullElse(parts.group(2), FIXED)));
  }
}
