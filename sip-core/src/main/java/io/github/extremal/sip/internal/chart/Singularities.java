package io.github.extremal.sip.internal.chart;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.chart.NoLimit.Cause;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Printer;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.proof.DomainCheck;
import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Cuts a bounded interval into stretches that each have one singular place at most, and rewrites
 * the functions on each to take their limits there. The domain check finds the places, and then
 * says how far each rewriting holds.
 */
final class Singularities {
  /**
   * A part of the interval, with the functions as they are written on it.
   *
   * @param pole 0, or for an integrand that was left with a pole at one end, the side of it on
   *     which the stretch lies
   */
  record Stretch(Range range, List<Node> functions, Tape tape, boolean exact, int pole) {}

  /** More singular places than this are taken to crowd towards a point. */
  private static final int MAX_STRETCHES = 2000;

  /**
   * A stretch ends this share of the way to the next fault. It is no simple fraction, since a
   * contact exactly on a seam would be found twice.
   */
  private static final double SEAM = 0.4871;

  /** A stretch that has been shortened this often has the fault at its own place. */
  private static final int SHORTENINGS = 60;

  /** A function known only to this share at an end has lost two digits or more to cancellation. */
  private static final double BLURRED = 0x1p-45;

  private final FunctionContext context;
  private final List<Node> functions;

  /** Whether the function may jump, and may have poles for the integral to judge. */
  private final boolean integrand;

  /** The function whose study last failed. */
  private Node culprit;

  Singularities(FunctionContext context, List<Node> functions, boolean integrand) {
    this.context = context;
    this.functions = functions;
    this.integrand = integrand;
    culprit = functions.get(0);
  }

  /** The stretches of an interval, in order. */
  List<Stretch> cut(double lo, double hi) {
    List<Stretch> stretches = new ArrayList<>();
    Deque<Range> pending = new ArrayDeque<>(List.of(new Range(lo, hi)));
    while (!pending.isEmpty()) {
      Deadline.poll();
      Range range = pending.pop();
      List<Stretch> found = someOf(range);
      stretches.addAll(found);
      double from = found.get(0).range.lo();
      double to = found.get(found.size() - 1).range.hi();
      if (from > range.lo()) {
        pending.push(new Range(range.lo(), from));
      }
      if (to < range.hi()) {
        pending.push(new Range(to, range.hi()));
      }
      if (stretches.size() > MAX_STRETCHES) {
        throw context.error(
            "there are more than "
                + MAX_STRETCHES
                + " singular places, one of them near "
                + context.point(from));
      }
    }
    if (stretches.size() > 1) {
      stretches.sort(Comparator.comparingDouble(stretch -> stretch.range.lo()));
    }
    return stretches;
  }

  /** The whole range if it is free of singular places, and otherwise the stretches around one. */
  private List<Stretch> someOf(Range range) {
    IndexRegion region = regionOf(range);
    Tape tape = context.compile(functions, region);
    Optional<DomainCheck.Fault> fault = DomainCheck.find(tape, region, context.constraint());
    OptionalDouble place = singularEnd(range, Double.NaN);
    if (place.isEmpty() && fault.isPresent() && fault.get().isPole()) {
      place = Zeros.near(Zeros.markerOf(fault.get().step().source), fault.get().at().get(0), range);
    }
    if (place.isPresent()) {
      try {
        return around(place.getAsDouble(), range);
      } catch (NoLimit e) {
        // An end that is singular only up to rounding may yet pass the check as it stands.
        Optional<DomainCheck.Fault> own = ownFault(place.getAsDouble(), range);
        if (own.isPresent()) {
          throw context.error(own.get(), e.why, functions);
        }
      }
    }
    if (fault.isPresent()) {
      throw context.error(fault.get().describe(context.names()));
    }
    return List.of(sharpened(new Stretch(range, functions, tape, true, 0)));
  }

  /** The culprit's fault at a place, and not one of its removable ones elsewhere. */
  private Optional<DomainCheck.Fault> ownFault(double place, Range range) {
    Range beside =
        Range.around(place, SEAM * Math.sqrt(Math.ulp(1.0)) * range.radius()).clampedTo(range);
    return context.fault(List.of(culprit), regionOf(beside));
  }

  /**
   * An end, other than a given one, that is a pole or is one but for rounding, as pi is of
   * 1/sin(s).
   */
  private OptionalDouble singularEnd(Range range, double except) {
    for (double end : new double[] {range.lo(), range.hi()}) {
      Place place = Place.of(end);
      for (Node function : functions) {
        if (end != except && place.firstPole(function).isPresent()) {
          return OptionalDouble.of(end);
        }
      }
    }
    return OptionalDouble.empty();
  }

  private List<Stretch> around(double place, Range range) {
    if (place == range.lo() || place == range.hi()) {
      return List.of(oneSided(place, place < range.hi() ? 1 : -1, range));
    }
    try {
      return List.of(fitted(place, 0, range, false));
    } catch (NoLimit e) {
      Stretch below = oneSided(place, -1, new Range(range.lo(), place));
      Stretch above = oneSided(place, 1, new Range(place, range.hi()));
      for (int j = 0; j < functions.size() && !integrand; j++) {
        requireNoJump(j, place, below.functions.get(j), above.functions.get(j));
      }
      return List.of(below, above);
    }
  }

  private void requireNoJump(int column, double place, Node below, Node above) {
    if (!Place.of(place).agree(below, above)) {
      throw context.error(
          context.describe(functions.get(column))
              + " has no limit at "
              + context.point(place)
              + ": it jumps from "
              + Printer.rounded(Nodes.expression(below).at(place))
              + " to "
              + Printer.rounded(Nodes.expression(above).at(place)));
    }
  }

  /** On a single point either side will do. */
  private Stretch oneSided(double place, int side, Range range) {
    try {
      return fitted(place, side, range, false);
    } catch (NoLimit e) {
      if (range.lo() == range.hi()) {
        return fitted(place, -side, range, false);
      }
      if (integrand && e.why == Cause.POLE) {
        return fitted(place, side, range, true);
      }
      throw e;
    }
  }

  /** The longest stretch around a place on which the functions' rewriting there holds. */
  private Stretch fitted(double place, int side, Range range, boolean pole) {
    Asymptotics study = new Asymptotics(Place.of(place), side);
    List<Node> rewritten = new ArrayList<>();
    for (Node function : functions) {
      culprit = function;
      rewritten.add(pole ? study.termOf(function).factor() : study.withLimit(function));
    }
    Range part = range;
    for (int i = 0; i < SHORTENINGS; i++) {
      IndexRegion region = regionOf(part);
      OptionalDouble end = singularEnd(part, place);
      Optional<DomainCheck.Fault> fault =
          end.isPresent() ? Optional.empty() : context.fault(rewritten, study, region);
      if (end.isEmpty() && fault.isEmpty()) {
        List<Node> kept = pole ? functions : rewritten;
        return new Stretch(
            part, kept, context.compile(kept, region), study.isExact(), pole ? side : 0);
      }
      double next = end.isPresent() ? end.getAsDouble() : fault.orElseThrow().at().get(0);
      double seam = place + SEAM * (next - place);
      if (seam == place) {
        break;
      }
      part = seam < place ? new Range(seam, part.hi()) : new Range(part.lo(), seam);
    }
    throw new NoLimit(Cause.UNKNOWN);
  }

  /**
   * Rewrites the functions that cancel at an end because of a removable singularity just beyond it,
   * as (1 - cos(s))/s^2 does on [0.001, 1]. This is done only where it changes no function.
   */
  private Stretch sharpened(Stretch plain) {
    List<Node> better = new ArrayList<>(functions);
    for (double end : new double[] {plain.range.lo(), plain.range.hi()}) {
      Range[] values =
          plain.tape.program().hasQuotient()
              ? plain.tape.enclose(new double[] {end}, new double[] {end})
              : new Range[0];
      for (int j = 0; j < values.length; j++) {
        if (values[j].isBounded() && values[j].radius() > BLURRED * values[j].magnitude()) {
          better.set(j, sharpened(better.get(j), end, plain.range));
        }
      }
    }
    return better.equals(functions)
        ? plain
        : new Stretch(plain.range, better, context.compile(better, regionOf(plain.range)), true, 0);
  }

  private Node sharpened(Node function, double end, Range range) {
    for (Node divisor : Zeros.divisorsIn(function)) {
      OptionalDouble zero = Zeros.near(divisor, end, Range.around(end, 2 * range.radius()));
      if (zero.isPresent()) {
        double place = zero.getAsDouble();
        Asymptotics study = new Asymptotics(Place.of(place), place < range.lo() ? 1 : -1);
        try {
          Node form = study.withLimit(function);
          if (study.isExact() && context.fault(List.of(form), study, regionOf(range)).isEmpty()) {
            return form;
          }
        } catch (NoLimit e) {
          // A true pole nearby is no fault of this interval.
        }
      }
    }
    return function;
  }

  private static IndexRegion regionOf(Range range) {
    return IndexRegion.interval(range.lo(), range.hi());
  }
}
