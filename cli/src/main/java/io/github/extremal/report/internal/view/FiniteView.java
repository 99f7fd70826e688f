package io.github.extremal.report.internal.view;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The view of a finite linear program: its basis with the reduced costs, and its polygon. */
public final class FiniteView implements View {
  /** So many variables and rows are shown for a step, and ten times as many at the end. */
  private static final int QUANTITIES = 30;

  /** How a contact is named after its variable or row. Primes tell it from a row of that name. */
  private static final Pattern LABEL =
      Pattern.compile("(.*) \\((fixed|(?:lower|upper) (bound|limit))\\)'*", Pattern.DOTALL);

  private final FiniteLp lp;
  private final int n;
  private final List<FiniteLp.Row> rows;
  private final Map<String, Integer> variablesByName = new HashMap<>();
  private final Map<String, Integer> rowsByName = new HashMap<>();

  /** A quantity is a variable or a row. It is basic unless it is held {@code at} a bound. */
  record State(Optional<String> at, double value, OptionalDouble reducedCost, boolean offending) {}

  record Quantity(String name, boolean row, State before, State after) {}

  /** The quantities that matter most to a step, out of {@code count}. */
  record Basis(List<Quantity> quantities, int count) {}

  private record Hold(String side, Frame.Entry entry) {
    OptionalDouble reducedCost() {
      Contact contact = entry.contact();
      return contact.multipliers().isEmpty()
          ? contact.weight()
          : OptionalDouble.of(contact.multipliers().get(0));
    }
  }

  public FiniteView(FiniteLp lp) {
    this.lp = lp;
    this.n = lp.variables().size();
    this.rows = List.copyOf(lp.rows());
    IntStream.range(0, n).forEach(j -> variablesByName.put(lp.variables().get(j), j));
    IntStream.range(0, rows.size()).forEach(i -> rowsByName.put(rows.get(i).name(), n + i));
  }

  @Override
  public String name() {
    return "finite";
  }

  @Override
  public Optional<Record> scenery(List<Values> path) {
    return n == 2 ? Optional.of(FeasibleRegion.of(lp, path)) : Optional.empty();
  }

  @Override
  public Optional<Record> compare(Frame before, Frame after) {
    if (after.variables().size() != n) {
      return Optional.empty();
    }
    Map<Integer, Hold> from = holds(before);
    Map<Integer, Hold> to = holds(after);
    boolean still = before.equals(after);
    int count = n + rows.size();
    double[] rank = new double[count];
    Arrays.setAll(rank, q -> rank(q, from.get(q), to.get(q), still));
    int most = still ? 10 * QUANTITIES : QUANTITIES;
    Comparator<Integer> byRank = Comparator.comparingDouble(q -> rank[q]);
    Stream<Integer> shown = IntStream.range(0, count).boxed();
    if (count > most) {
      Stream<Integer> basic =
          IntStream.range(0, count).filter(q -> !from.containsKey(q)).limit(most / 3).boxed();
      Stream<Integer> first = shown.sorted(byRank).limit(most - most / 3);
      shown = Stream.concat(first, basic).distinct();
    }
    List<Quantity> quantities =
        shown
            .map(
                q ->
                    new Quantity(
                        Names.name(q < n ? lp.variables().get(q) : rows.get(q - n).name()),
                        q >= n,
                        state(q, before, from.get(q)),
                        state(q, after, to.get(q))))
            .toList();
    return Optional.of(new Basis(quantities, count));
  }

  /** Lowest are those that enter or leave, then the most negative costs, or at rest the largest. */
  private double rank(int quantity, @Nullable Hold from, @Nullable Hold to, boolean still) {
    if (from == null || to == null) {
      return from == null && to == null ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    if (!from.side.equals(to.side)) {
      return Double.NEGATIVE_INFINITY;
    }
    double cost = from.reducedCost().orElse(0);
    return still ? -Math.abs(cost) : isFixed(quantity) ? Math.abs(cost) : cost;
  }

  private State state(int quantity, Frame frame, @Nullable Hold hold) {
    double value = Digits.round(value(quantity, frame.variables()));
    return hold == null
        ? new State(Optional.empty(), value, OptionalDouble.empty(), false)
        : new State(
            Optional.of(hold.side),
            value,
            hold.reducedCost().stream().map(Digits::round).findAny(),
            hold.entry.offending() >= 0);
  }

  /** A variable's value, or a row's, which is zero if rounding explains it. */
  private double value(int quantity, Values x) {
    if (quantity < n) {
      return x.get(quantity);
    }
    FiniteLp.Row row = rows.get(quantity - n);
    double[] a = row.coefficients().toDoubleArray();
    double[] own = row.variables().stream().mapToDouble(x::get).toArray();
    double sum = Vectors.dot(a, own);
    return Math.abs(sum) <= Tolerances.ROUNDING * Vectors.absDot(a, own) ? 0 : sum;
  }

  private boolean isFixed(int quantity) {
    return quantity < n
        ? lp.lower(quantity) == lp.upper(quantity)
        : rows.get(quantity - n).lower() == rows.get(quantity - n).upper();
  }

  private Map<Integer, Hold> holds(Frame frame) {
    Map<Integer, Hold> holds = new HashMap<>();
    for (Frame.Entry entry : frame.contacts()) {
      String label = entry.contact().constraint();
      Integer row = rowsByName.get(label);
      Matcher parts = LABEL.matcher(label);
      if (row != null) {
        boolean lower = Double.isFinite(rows.get(row - n).lower());
        holds.put(row, new Hold(isFixed(row) ? "fixed" : lower ? "lower" : "upper", entry));
      } else if (parts.matches()) {
        Integer owner =
            ("limit".equals(parts.group(3)) ? rowsByName : variablesByName).get(parts.group(1));
        if (owner != null) {
          holds.put(owner, new Hold(parts.group(2).replaceFirst(" .*", ""), entry));
        }
      }
    }
    return holds;
  }
}
