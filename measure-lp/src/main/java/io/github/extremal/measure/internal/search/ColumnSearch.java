package io.github.extremal.measure.internal.search;

import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.plugin.Deadline;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** All columns of a problem, for one solve: samples of them, and those that a y prices lowest. */
public final class ColumnSearch {
  private final StandardForm form;
  private final Map<Cell, CellSearch> searches = new HashMap<>();

  public ColumnSearch(StandardForm form) {
    this.form = form;
    for (Cell cell : form.cells()) {
      Deadline.poll();
      if (!cell.zone().isPoint()) {
        searches.put(cell, new CellSearch(cell));
      }
    }
  }

  /**
   * Columns from all over a cell.
   *
   * @param all whether they must span the columns of all its points
   */
  public List<MassColumn> samples(Cell cell, boolean all) {
    CellSearch search = searches.get(cell);
    return search == null ? List.of(cell.columnNear(cell.zone().centre())) : search.samples(all);
  }

  /** Columns from all over every measure's set. */
  public List<MassColumn> samples(boolean all) {
    return form.cells().stream().flatMap(cell -> samples(cell, all).stream()).toList();
  }

  /**
   * The local minima of a reduced cost on a cell that may be negative.
   *
   * @param size the size against which a column's reduced cost is judged
   */
  public Collection<MassColumn> minima(
      Cell cell, Prices prices, ToDoubleFunction<MassColumn> size) {
    CellSearch search = searches.get(cell);
    return search == null ? samples(cell, false) : search.minima(prices, size);
  }

  /** Makes later searches see a dip that the proof found. */
  public void mark(MassColumn dip) {
    dip.cell().map(searches::get).ifPresent(search -> search.mark(dip.at()));
  }
}
