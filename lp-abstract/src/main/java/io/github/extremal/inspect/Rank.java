package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.theory.LocalGeometry;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The rank of a contact matrix. */
final class Rank {
  private Rank() {}

  /** The rank from the class's own factorisation, or else from the rows; empty if it shows none. */
  static OptionalInt of(LocalGeometry<?> here, List<Contact> contacts, Tolerances tolerances) {
    if (here.rank().isPresent()
        || contacts.stream().anyMatch(contact -> contact.rows().isEmpty())) {
      return here.rank();
    }
    List<double[]> rows =
        contacts.stream().flatMap(c -> c.rows().stream()).map(Values::toDoubleArray).toList();
    double[] sizes = new double[rows.isEmpty() ? 0 : rows.get(0).length];
    rows.stream()
        .filter(row -> Vectors.maxAbs(row) > 0)
        .forEach(row -> Vectors.addSizes(sizes, 1 / Vectors.maxAbs(row), row));
    RowSpace space = new RowSpace(sizes.length);
    for (double[] row : rows) {
      // Scaling the variables changes no rank, and keeps a small column from passing for zero.
      Arrays.setAll(row, j -> sizes[j] > 0 ? row[j] / sizes[j] : 0);
      space.add(row, tolerances.rank() * Vectors.norm(row));
    }
    return OptionalInt.of(space.rank());
  }
}
