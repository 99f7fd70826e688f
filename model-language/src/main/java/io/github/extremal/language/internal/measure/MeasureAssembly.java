package io.github.extremal.language.internal.measure;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.interval.Interval;
import io.github.extremal.language.internal.expand.ExpandedModel;
import io.github.extremal.language.internal.expand.UnknownFunction;
import io.github.extremal.language.internal.region.Affine;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.region.Part;
import io.github.extremal.language.internal.value.FunctionTerm;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.measure.MeasureBuilder;
import io.github.extremal.measure.MeasureExpr;
import io.github.extremal.measure.MeasureProblem;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns an expanded model with measures into a {@link MeasureProblem}. */
public final class MeasureAssembly {
  private final ExpandedModel model;

  private MeasureAssembly(ExpandedModel model) {
    this.model = model;
  }

  /** The problem, or a located error for what the class cannot state. */
  public static MeasureProblem build(ExpandedModel model) {
    return new MeasureAssembly(model).build();
  }

  private MeasureProblem build() {
    MeasureBuilder builder = MeasureProblem.builder();
    for (int k = 0; k < model.functions().size(); k++) {
      UnknownFunction measure = model.functions().get(k);
      if (!measure.bounds().stream().allMatch(MeasureAssembly::isOnlyPositive)) {
        throw model.error(
            measure.at(),
            measure.name()
                + " is a measure, so its only bound must be >= 0; write a signed measure as the"
                + " difference of two, and limit a mass by a constraint");
      }
      builder.measure(measure.name(), named(k));
    }
    for (ExpandedModel.Column column : model.columns()) {
      builder.variable(
          column.name(), Scalars.number(column.lower()), Scalars.number(column.upper()));
    }
    ExpandedModel.Objective objective = model.objective();
    MeasureExpr cost = sum(objective.terms(), objective.at());
    builder.constant(Scalars.number(objective.terms().constant()));
    if (objective.sense() == Sense.MINIMIZE) {
      builder.minimize(cost);
    } else {
      builder.maximize(cost);
    }
    for (ExpandedModel.Row row : model.rows()) {
      if (row.set() != null) {
        throw model.error(
            row.at(),
            row.name()
                + " ranges over an interval, but a model with measures has only finitely many"
                + " constraints");
      }
      builder.row(
          row.name(),
          sum(row.terms(), row.at()),
          Scalars.number(row.lower()),
          Scalars.number(row.upper()));
    }
    try {
      return builder.build();
    } catch (InputException e) {
      // The objective's integrands are the only ones that no constraint owns.
      throw e.constraint().isPresent() ? e : model.error(objective.at(), e.reason());
    }
  }

  /** A measure's set, with the index names of its first integral, for messages and pictures. */
  private IndexSet named(int measure) {
    IndexSet set = model.functions().get(measure).set();
    List<String> names =
        Stream.concat(
                Stream.of(model.objective().terms()),
                model.rows().stream().map(ExpandedModel.Row::terms))
            .flatMap(form -> form.functionTerms().stream())
            .filter(term -> term.unknown() == measure)
            .flatMap(term -> Stream.ofNullable(term.domain()))
            .map(domain -> domain.part().closure().names())
            .filter(indices -> indices.size() == set.names().size())
            .findFirst()
            .orElse(set.names());
    return set instanceof Polytope polytope
        ? polytope.named(names.toArray(String[]::new))
        : ((Interval) set).named(names.get(0));
  }

  private static boolean isOnlyPositive(UnknownFunction.Bounds bounds) {
    return bounds.lower().constantValue().orElse(1) == 0
        && bounds.upper().constantValue().orElse(0) == Double.POSITIVE_INFINITY;
  }

  private MeasureExpr sum(LinearForm form, int at) {
    Map<String, Double> coefficients = new LinkedHashMap<>();
    for (int k = 0; k < form.size(); k++) {
      String name = model.columns().get(form.variableAt(k)).name();
      coefficients.merge(name, Scalars.number(form.factorAt(k)), Double::sum);
    }
    return new MeasureExpr(
        form.functionTerms().stream().map(term -> integral(term, at)).toList(), coefficients);
  }

  private MeasureExpr.Term integral(FunctionTerm term, int at) {
    String name = model.functions().get(term.unknown()).name();
    // The expansion has refused a measure outside an integral.
    IntegrationDomain domain = Objects.requireNonNull(term.domain());
    List<Expr> indices =
        IntStream.range(0, domain.part().dimension()).mapToObj(Expr::index).toList();
    if (!term.arguments().equals(indices)) {
      throw model.error(
          at,
          name
              + " is a measure, so its subscripts must be the indices of one integral, all of them"
              + " and in their order");
    }
    return new MeasureExpr.Term(
        name, Optional.of(domain.part().closure()), missingFaces(domain.part()), term.factor());
  }

  private static List<IndexSet> missingFaces(Part part) {
    if (!(part.closure() instanceof Polytope polytope)) {
      return Stream.of(part.closure().lower().get(0), part.closure().upper().get(0))
          .filter(end -> Double.isFinite(end) && !part.contains(end))
          .<IndexSet>map(end -> Interval.of(end, end))
          .toList();
    }
    List<IndexSet> faces = new ArrayList<>();
    for (Affine face : part.openFaces()) {
      double[] inward = new double[part.dimension()];
      Arrays.setAll(inward, i -> -face.slope(i));
      try {
        faces.add(polytope.where(inward, face.intercept()));
      } catch (InputException untouched) {
        // A later condition has cut the whole face off, so nothing is missing.
      }
    }
    return faces;
  }
}
