package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The rank of a contact matrix. */
final class Rank {
  private Rank() {}

  /**
   * The rank. Whether it is full is for the class to say, which may work in better coordinates than
   * the user's.
   */
  static OptionalInt of(
      List<Contact> contacts, int variables, Optional<Boolean> extreme, Tolerances tolerances) {
    if (extreme.orElse(false)) {
      return OptionalInt.of(variables);
    }
    if (contacts.stream().anyMatch(contact -> contact.rows().isEmpty())) {
      return OptionalInt.empty();
    }
    List<double[]> rows =
        contacts.stream().flatMap(c -> c.rows().stream()).map(Values::toDoubleArray).toList();
    return OptionalInt.of(rows.isEmpty() ? 0 : Math.min(variables - 1, count(rows, tolerances)));
  }

  private static int count(List<double[]> rows, Tolerances tolerances) {
    RowSpace space = new RowSpace(rows.get(0).length);
    for (double[] row : rows) {
      space.add(row, tolerances.rank() * Vectors.norm(row));
    }
    return space.rank();
  }
}
