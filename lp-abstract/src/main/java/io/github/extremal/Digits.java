package io.github.extremal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * An answer in more digits than doubles have. The proof is about these numbers.
 *
 * @param variables the point, in the order of declaration
 * @param objective its objective, in the problem's own sense, rounded away from the bound
 * @param bound the dual bound, rounded away from the objective
 */
public record Digits(List<BigDecimal> variables, BigDecimal objective, Optional<BigDecimal> bound) {
  /** The most digits that a solve can be asked for. */
  public static final int MOST = 100;

  /** Copies the variables. */
  public Digits {
    variables = List.copyOf(variables);
  }
}
