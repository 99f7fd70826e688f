package io.github.extremal.language.internal.output;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.evaluate.Loops;
import io.github.extremal.language.internal.evaluate.Region;
import io.github.extremal.language.internal.evaluate.Store;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Curve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The defined variables or the named functions that range over intervals, as curves. */
public final class Curves {
  private Curves() {}

  /**
   * One curve for each finite subscript and each part into which conditions cut its set. A member
   * that cannot be evaluated has none.
   */
  public static List<Curve> of(Store store, Declaration.Role role) {
    Evaluator evaluator = store.evaluator();
    List<Curve> curves = new ArrayList<>();
    for (Declaration function : evaluator.model.all(role)) {
      if (!function.intervals.isEmpty() && function.definition != null && !function.unread) {
        try {
          curves.addAll(store.attempt(() -> members(evaluator, function)));
        } catch (InputException unusable) {
          // The model does not use it there, or reading would have failed. There is nothing to
          // draw.
        }
      }
    }
    return List.copyOf(curves);
  }

  private static List<Curve> members(Evaluator evaluator, Declaration function) {
    List<Curve> curves = new ArrayList<>();
    Object[] frame = function.newFrame();
    try (Region region = new Region(evaluator, function.domain, frame)) {
      for (Loops.Cursor each = evaluator.loops.over(region.finite(), frame); each.next(); ) {
        String name = Symbols.subscripted(function.name, each.key());
        List<Curve> pieces = new ArrayList<>();
        region.forEachPart(
            () -> {
              Object value = evaluator.numeric(function.body(), frame);
              if (!(value instanceof LinearForm)) {
                pieces.add(
                    new Curve(name, region.domain().part().closure(), Scalars.function(value)));
              }
            });
        if (!pieces.stream().allMatch(Curves::isPoint)) {
          pieces.removeIf(Curves::isPoint);
        }
        pieces.sort(Comparator.comparing(piece -> piece.set().lower().get(0)));
        curves.addAll(pieces);
      }
    }
    return curves;
  }

  private static boolean isPoint(Curve curve) {
    return curve.set().lower().equals(curve.set().upper());
  }
}
