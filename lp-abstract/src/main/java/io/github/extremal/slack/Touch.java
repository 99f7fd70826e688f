package io.github.extremal.slack;

import io.github.extremal.theory.Functional;
import java.util.List;

/**
 * One contact of a slack with the boundary of the cone, and what it asks of B(xi).
 *
 * @param <Z> the space of slacks
 * @param functionals those that vanish on B(xi) because of it, the contact's rows of A-hat. The
 *     first is not negative on the cone. No functional of a slack's contacts repeats the others.
 * @param order the paper's d
 * @param kind how much the functionals say
 */
public record Touch<Z>(List<Functional<Z>> functionals, int order, Kind kind) {
  /** How much the functionals of a contact say. */
  public enum Kind {
    /** They cut out B(xi) exactly. */
    ISOLATED,
    /** They vanish on B(xi), which may be smaller still. */
    UNCERTAIN,
    /** The slack is zero on an infinite set, and they are a sample of it. */
    CONTINUUM
  }

  /** Copies the functionals. */
  public Touch {
    functionals = List.copyOf(functionals);
  }

  /** The functional that is not negative on the cone: the slack's value at the contact. */
  public Functional<Z> value() {
    return functionals.get(0);
  }
}
