package io.github.extremal.slack.internal.textbook;

import com.google.inject.Provider;
import io.github.extremal.Rule;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The paper's descent steps, one move at a time: those of section 6 where the multipliers are
 * defined, and that of section 7 where they are not. Where they make no headway it has no move, and
 * the look-ahead step takes over.
 */
final class TextbookRule<Z> implements DescentRule<Point<Z>> {
  private final List<Provider<Motions<Z>>> motions;

  TextbookRule(List<Provider<Motions<Z>>> motions) {
    this.motions = motions;
  }

  @Override
  public Optional<Move<Point<Z>>> descend(LocalGeometry<Point<Z>> geometry) {
    if (!(geometry instanceof Iterate<Z> here)) {
      return Optional.empty();
    }
    StepAllowance allowance = here.program().memory(StepAllowance.class, StepAllowance::new);
    if (allowance.mustYield()) {
      return Optional.empty();
    }
    Optional<ContactBasis<Z>> basis = ContactBasis.at(here);
    for (Proposal<Z> proposal : basis.map(this::proposals).orElseGet(() -> Projection.from(here))) {
      Deadline.poll();
      Optional<StepEnd<Z>> end = proposal.attempt().get();
      if (end.isPresent() && end.get().stop() == StopReason.NEVER) {
        return Optional.of(Move.along(here, here.program().direction(end.get().x())));
      }
      if (end.isPresent() && allowance.admits(here, end.get(), basis.isEmpty())) {
        return Optional.of(move(here, proposal, end.get()));
      }
    }
    return Optional.empty();
  }

  /** Steps 4 and 5 of the paper's algorithm, each with its worst multiplier first. */
  private List<Proposal<Z>> proposals(ContactBasis<Z> basis) {
    List<Proposal<Z>> drops = new ArrayList<>();
    List<Proposal<Z>> others = new ArrayList<>();
    for (Touch<Z> touch : basis.contacts()) {
      Pivot.drop(basis, touch).ifPresent(drops::add);
      BasicContact<Z> contact = new BasicContact<>(basis, touch);
      if (contact.largestShare() > 0) {
        motions.stream()
            .flatMap(kind -> kind.get().of(contact).stream())
            .map(
                motion ->
                    motion instanceof Motions.Raise<Z> raise
                        ? Pivot.raise(contact, raise)
                        : Interpolation.shift(contact, (Motions.Shift<Z>) motion))
            .forEach(others::add);
      }
    }
    Comparator<Proposal<Z>> worstFirst =
        Comparator.comparingDouble(proposal -> -proposal.urgency());
    return Stream.concat(drops.stream().sorted(worstFirst), others.stream().sorted(worstFirst))
        .toList();
  }

  private static <Z> Move<Point<Z>> move(Iterate<Z> here, Proposal<Z> proposal, StepEnd<Z> end) {
    Move<Point<Z>> move =
        Move.to(
            proposal.kind(),
            here.program().geometryAt(end.x(), end.contacts()),
            () -> proposal.reason().get() + " " + end.stop().sentence());
    return proposal.blamed().isPresent() ? move.blaming(proposal.blamed().getAsInt()) : move;
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.TEXTBOOK;
  }
}
