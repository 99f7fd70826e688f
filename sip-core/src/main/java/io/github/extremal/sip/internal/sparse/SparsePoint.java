package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A point that the searches find feasible.
 *
 * @param x the variables
 * @param cost their cost
 * @param origin the solve of the pool that led to it; empty if it was given
 * @param centred whether it is a centre of the pool, and not that solve's own point
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record SparsePoint(double[] x, double cost, Optional<PoolOptimum> origin, boolean centred) {
  static SparsePoint given(double[] x, SparseModel model) {
    return new SparsePoint(x, Vectors.dot(model.cost, x), Optional.empty(), false);
  }

  /**
   * The cuts that carried mass in its solve, but for those with so little that it has left them.
   */
  List<Contact> contacts(SparseModel model) {
    return origin.stream()
        .flatMap(optimum -> optimum.atoms().stream())
        .filter(
            atom ->
                !centred
                    || atom.cut().slack(x, 1)
                        <= 2
                            * Math.max(origin.get().lift(), Tolerances.DEFAULT.gap())
                            * atom.cut().terms(x, 1))
        .map(
            atom ->
                Contact.atom(
                    model.name(atom.cut().source()),
                    model.place(atom.cut()),
                    0,
                    model.massOf(atom)))
        .toList();
  }

  /**
   * Lemma 1, where it is plain without a factorisation of the contact matrix. The point is extreme
   * if the pool's basis consists of contacts. It is not if some variable is in no contact.
   */
  Optional<Boolean> isExtreme(SparseModel model, double tolerance) {
    Predicate<SparseCut> touches = cut -> cut.slack(x, 1) <= tolerance * cut.terms(x, 1);
    if (!centred
        && origin
            .flatMap(PoolOptimum::basis)
            .filter(basis -> basis.stream().allMatch(touches))
            .isPresent()) {
      return Optional.of(true);
    }
    BitSet held = new BitSet();
    Stream.concat(model.minimaBelow(tolerance, x).stream(), model.rows.stream().filter(touches))
        .forEach(cut -> Arrays.stream(cut.variables()).forEach(held::set));
    return held.cardinality() < x.length ? Optional.of(false) : Optional.empty();
  }
}
