package io.github.extremal.cli.internal.output;

import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.finite.FiniteLp;
import java.util.Optional;

/**
 * One file's solve.
 *
 * @param output what the model's {@code display} and {@code printf} wrote
 * @param trace whether its steps are to be shown
 */
public record Solved(String file, Problem<?> problem, Result result, String output, boolean trace) {
  /** The problem, if it is a finite LP with an optimum, which has duals and reduced costs. */
  Optional<FiniteLp> withMarginals() {
    return result.status() == Status.OPTIMAL && problem instanceof FiniteLp finite
        ? Optional.of(finite)
        : Optional.empty();
  }
}
