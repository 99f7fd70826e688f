package io.github.extremal.report.internal;

import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Sense;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.internal.Words;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The model as the page shows it: its size, and its text or else a sketch of it. */
final class ModelSummary {
  /** So many characters of a model's text are shown. */
  private static final int TEXT = 100_000;

  private static final int LINES = 40;
  private static final int TERMS = 8;

  private ModelSummary() {}

  /** The class and the size. */
  static String size(Problem<?> problem) {
    List<String> parts = new ArrayList<>();
    parts.add(Abridged.name(problem.problemClass().name()));
    if (!problem.variables().isEmpty()) {
      parts.add(Words.count(problem.variables().size(), "variable"));
    }
    if (problem instanceof FiniteLp lp) {
      parts.add(Words.count(lp.rows().size(), "row"));
    } else if (problem instanceof SipProblem sip) {
      parts.add(
          Words.count(
              sip.constraints().stream().map(SipProblem.Constraint::name).distinct().count(),
              "semi-infinite constraint"));
      if (!sip.rows().isEmpty()) {
        parts.add(Words.count(sip.rows().size(), "ordinary constraint"));
      }
    }
    return String.join(" · ", parts);
  }

  /** The user's text, cut at the end of a line if it is long; without one, a sketch. */
  static String text(Problem<?> problem, Optional<ModelText> source) {
    String text =
        source.map(ModelText::text).filter(t -> !t.isBlank()).orElseGet(() -> sketch(problem));
    if (text.length() <= TEXT) {
      return text.stripTrailing();
    }
    int line = text.lastIndexOf('\n', TEXT);
    int end = line > TEXT / 2 ? line : text.offsetByCodePoints(TEXT, -1);
    return text.substring(0, end) + "\n… and " + Words.count(text.length() - end, "more character");
  }

  private static String sketch(Problem<?> problem) {
    List<String> names = problem.variables();
    List<String> lines = new ArrayList<>();
    long count = 0;
    String objective =
        "a linear objective"
            + (problem instanceof InfiniteProblem<?> ? "" : " in " + String.join(", ", names));
    if (problem instanceof FiniteLp lp) {
      objective = sum(names, j -> Words.number(lp.cost(j)));
      Stream<String> rows = lp.rows().stream().limit(LINES).map(row -> row(names, row));
      Stream<String> bounds =
          IntStream.range(0, Math.min(LINES, names.size()))
              .mapToObj(j -> range(lp.lower(j), names.get(j), lp.upper(j)));
      Stream.concat(rows, bounds).limit(LINES).forEach(lines::add);
      count = (long) lp.rows().size() + names.size();
    } else if (problem instanceof SipProblem sip) {
      objective = sum(names, j -> Words.number(sip.objectiveCoefficients().get(j)));
      sip.constraints().stream().limit(LINES).forEach(c -> lines.add(constraint(names, c)));
      for (SipProblem.Row row : sip.rows().stream().limit(LINES).toList()) {
        String terms = sum(names, j -> Words.number(row.coefficients().get(j)));
        lines.add(row.name() + ": " + range(row.lower(), terms, row.upper()));
      }
      count = (long) sip.constraints().size() + sip.rows().size();
    }
    if (count > lines.size()) {
      lines.add("… and " + (count - lines.size()) + " more");
    }
    String constant = problem.constant() == 0 ? "" : " + " + Words.number(problem.constant());
    lines.add(
        0, (problem.sense() == Sense.MINIMIZE ? "minimize " : "maximize ") + objective + constant);
    return lines.stream().map(Abridged::sentence).collect(Collectors.joining("\n"));
  }

  private static String row(List<String> names, FiniteLp.Row row) {
    List<String> own = row.variables().stream().map(names::get).toList();
    String terms = sum(own, k -> Words.number(row.coefficients().get(k)));
    return row.name() + ": " + range(row.lower(), terms, row.upper());
  }

  private static String constraint(List<String> names, SipProblem.Constraint constraint) {
    return "%s, for %s: %s %s %s"
        .formatted(
            constraint.name(),
            constraint.set(),
            sum(names, j -> constraint.coefficients().get(j).toString()),
            constraint.atLeast() ? ">=" : "<=",
            constraint.bound());
  }

  private static String range(double lower, String middle, double upper) {
    if (lower == upper) {
      return middle + " = " + Words.number(upper);
    }
    boolean free = Double.isInfinite(lower) && Double.isInfinite(upper);
    return (Double.isFinite(lower) ? Words.number(lower) + " <= " : "")
        + middle
        + (Double.isFinite(upper) ? " <= " + Words.number(upper) : free ? " is free" : "");
  }

  /** The first few terms that are not zero. */
  private static String sum(List<String> names, IntFunction<String> coefficient) {
    List<String> terms = new ArrayList<>();
    for (int j = 0; j < names.size() && terms.size() <= TERMS; j++) {
      String factor = coefficient.apply(j);
      if (!factor.equals("0")) {
        String prefix = factor.contains(" ") ? "(" + factor + ")*" : factor + "*";
        terms.add(terms.size() == TERMS ? "…" : (factor.equals("1") ? "" : prefix) + names.get(j));
      }
    }
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }
}
