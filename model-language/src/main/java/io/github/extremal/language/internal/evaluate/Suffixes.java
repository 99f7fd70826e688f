package io.github.extremal.language.internal.evaluate;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.syntax.Syntax.Suffixed;
import io.github.extremal.language.internal.text.Symbols;

/** The values of {@code .val}, {@code .dual}, {@code .lb} and {@code .ub}, after {@code solve}. */
final class Suffixes {
  private Suffixes() {}

  static Object value(Evaluator evaluator, Suffixed suffixed, Object[] frame) {
    Reference reference = suffixed.reference();
    Declaration target = reference.target();
    String suffix = suffixed.suffix();
    Solution solution = evaluator.store.solution;
    if (solution == null) {
      throw evaluator.model.error(
          suffixed.at(), target.name + " has no value, since there is no point");
    } else if (suffix.equals("val") && target.isVariable()) {
      return evaluator.value(reference, frame);
    }
    Object key = evaluator.key(reference.subscripts(), frame);
    Object[] own = evaluator.store.frame(reference, key);
    try {
      if (target.role == Declaration.Role.OBJECTIVE && suffix.equals("val")) {
        return evaluator.numeric(target.body(), own);
      } else if (target.role == Declaration.Role.CONSTRAINT && target.intervals.isEmpty()) {
        return solution.ofRow(Symbols.subscripted(target.name, key), suffix);
      } else if (target.role == Declaration.Role.VARIABLE && target.intervals.isEmpty()) {
        return solution.ofVariable(evaluator.store.positionOf(target, key), suffix);
      }
    } catch (InputException e) {
      throw evaluator.model.placed(e, suffixed.at());
    }
    String cause = target.intervals.isEmpty() ? "" : " ranges over an interval, so it";
    throw evaluator.model.error(suffixed.at(), target.title() + cause + " has no ." + suffix);
  }
}
