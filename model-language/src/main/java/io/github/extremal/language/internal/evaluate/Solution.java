package io.github.extremal.language.internal.evaluate;

import io.github.extremal.Description;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a model, as its expressions read it after {@code solve}. */
public interface Solution {
  /** The value of the ordinary variable at a position. */
  double variable(int position);

  /** The unknown function at a position, or null if it is a measure. */
  Description.@Nullable Pieces function(int position);

  /** The atoms of the measure at a position. */
  List<Description.Mass> atoms(int position);

  /**
   * A suffix, such as {@code dual}, of the ordinary variable at a position.
   *
   * @throws InputException with no place, if it has no value
   */
  double ofVariable(int position, String suffix);

  /** Likewise, of the ordinary constraint with this name and subscripts. */
  double ofRow(String name, String suffix);
}
