package io.github.extremal.finite.internal;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.LpModel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and then the bounds that a point touches, each written as a.x &gt;= b.
 *
 * @param sides for each quantity, 1 on its lower bound or if it is fixed, -1 on its upper, else 0
 */
record Contacts(FiniteProgram program, IntUnaryOperator sides) {
  /** The contact matrix is dense, and is shown for no more variables than this. */
  private static final int SHOWN_VARIABLES = 60;

  private static final Values NONE = Values.of();

  boolean showsMatrix() {
    return program.model.n <= SHOWN_VARIABLES;
  }

  /**
   * The list. Its weights are the multipliers, if none of those has the wrong sign.
   *
   * @param multipliers one for each quantity, if they are defined
   */
  List<Contact> list(double @Nullable [] multipliers) {
    return list(multipliers, j -> showsMatrix());
  }

  /** The list, in which only the quantities that pass a test have their part of lambda. */
  List<Contact> list(double @Nullable [] multipliers, IntPredicate priced) {
    LpModel model = program.model;
    boolean weighted = multipliers != null && isMeasure(multipliers);
    List<Contact> contacts = new ArrayList<>();
    for (int place = 0; place < model.size(); place++) {
      int j = model.shownAt(place);
      int side = sides.applyAsInt(j);
      if (side != 0) {
        double mass = multipliers == null ? 0 : side * multipliers[j] + 0.0;
        contacts.add(
            new Contact(
                program.labels.of(j, side),
                NONE,
                0,
                weighted ? OptionalDouble.of(mass) : OptionalDouble.empty(),
                showsMatrix() ? List.of(row(j, side)) : List.of(),
                multipliers != null && priced.test(j) ? Values.of(mass) : NONE));
      }
    }
    return contacts;
  }

  /** The place in that lambda of a quantity in contact. */
  int placeOf(int quantity, IntPredicate priced) {
    int count = 0;
    for (int place = 0; program.model.shownAt(place) != quantity; place++) {
      int j = program.model.shownAt(place);
      count += priced.test(j) ? Math.abs(sides.applyAsInt(j)) : 0;
    }
    return count;
  }

  private boolean isMeasure(double[] multipliers) {
    return IntStream.range(0, multipliers.length)
        .allMatch(j -> program.model.isFixed(j) || sides.applyAsInt(j) * multipliers[j] >= 0);
  }

  private Values row(int quantity, int side) {
    double[] row = new double[program.model.n];
    program.model.addGradient(quantity, side, row);
    return Values.of(row);
  }
}
