package io.github.extremal.finite.internal.mps;

import io.github.extremal.Sense;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.io.Source;

/**
 * What an MPS file states.
 *
 * @param model the constraints, and the cost to minimise
 * @param sense the objective's
 * @param constant the objective's
 */
public record MpsFile(LpModel model, Sense sense, double constant) {
  /** Tries the fixed format, then the free. If both fail, the one that read further is believed. */
  public static MpsFile read(Source source) {
    try {
      return new MpsParser(new Cards(source.text(), true)).parse();
    } catch (CardFault fixed) {
      try {
        return new MpsParser(new Cards(source.text(), false)).parse();
      } catch (CardFault free) {
        CardFault fault = fixed.card > free.card ? fixed : free;
        throw source.error(fault.offset, fault.reason);
      }
    }
  }
}
