package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Tolerances;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * A plug-in's cone, with a record of the functionals that it has itself given as not negative on
 * the cone. Only those may carry mass in a measure.
 */
public final class RecordingCone<Z> implements SlackCone<Z> {
  private final SlackCone<Z> cone;
  private final Set<Functional<Z>> given = Collections.newSetFromMap(new IdentityHashMap<>());

  public RecordingCone(SlackCone<Z> cone) {
    this.cone = cone;
  }

  boolean gave(Functional<Z> functional) {
    return given.contains(functional);
  }

  @Override
  public List<Functional<Z>> violated(Z z, double tolerance) {
    List<Functional<Z>> violated = cone.violated(z, tolerance);
    given.addAll(violated);
    return violated;
  }

  @Override
  public List<Touch<Z>> contacts(Z slack, double tolerance) {
    List<Touch<Z>> contacts = cone.contacts(slack, tolerance);
    contacts.forEach(contact -> given.add(contact.value()));
    return contacts;
  }

  @Override
  public Optional<Advance<Z>> advance(
      Z slack, Z direction, List<Touch<Z>> kept, Tolerances tolerances) {
    Optional<Advance<Z>> step = cone.advance(slack, direction, kept, tolerances);
    step.ifPresent(end -> end.contacts().forEach(contact -> given.add(contact.value())));
    return step;
  }

  @Override
  public double longestStep(Z from, Z direction, double tolerance) {
    return cone.longestStep(from, direction, tolerance);
  }

  @Override
  public Z combine(double a, Z y, double b, Z z) {
    return cone.combine(a, y, b, z);
  }

  @Override
  public double norm(Z z) {
    return cone.norm(z);
  }

  @Override
  public Z sample(Z unit, RandomGenerator random) {
    return cone.sample(unit, random);
  }

  @Override
  public double size(Z z, Functional<Z> functional) {
    return cone.size(z, functional);
  }
}
