package io.github.extremal.sip.internal.step;

import com.google.inject.Provider;
import io.github.extremal.Rule;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Slack;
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
public final class TextbookRule implements DescentRule<Point<Slack>> {
  private final List<Provider<Motions>> motions;

  /** The rule for index sets whose contacts move in these ways. */
  public TextbookRule(List<Provider<Motions>> motions) {
    this.motions = motions;
  }

  @Override
  public Optional<Move<Point<Slack>>> descend(LocalGeometry<Point<Slack>> geometry) {
    if (!(geometry instanceof Iterate<Slack> here)) {
      return Optional.empty();
    }
    StepAllowance allowance = here.program().memory(StepAllowance.class, StepAllowance::new);
    if (allowance.mustYield()) {
      return Optional.empty();
    }
    Optional<ContactBasis> basis = ContactBasis.at(here);
    for (Proposal proposal : basis.map(this::proposals).orElseGet(() -> Projection.from(here))) {
      Deadline.poll();
      Optional<StepEnd> end = proposal.attempt().get();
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
  private List<Proposal> proposals(ContactBasis basis) {
    List<Proposal> drops = new ArrayList<>();
    List<Proposal> others = new ArrayList<>();
    for (Touch<Slack> touch : basis.contacts()) {
      Pivot.drop(basis, touch).ifPresent(drops::add);
      BasicContact contact = new BasicContact(basis, touch);
      if (contact.largestShare() > 0) {
        motions.stream()
            .flatMap(kind -> kind.get().of(contact).stream())
            .map(
                motion ->
                    motion instanceof Motions.Raise raise
                        ? Pivot.raise(contact, raise)
                        : Interpolation.shift(contact, (Motions.Shift) motion))
            .forEach(others::add);
      }
    }
    Comparator<Proposal> worstFirst = Comparator.comparingDouble(proposal -> -proposal.urgency());
    return Stream.concat(drops.stream().sorted(worstFirst), others.stream().sorted(worstFirst))
        .toList();
  }

  private static Move<Point<Slack>> move(Iterate<Slack> here, Proposal proposal, StepEnd end) {
    Move<Point<Slack>> move =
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
