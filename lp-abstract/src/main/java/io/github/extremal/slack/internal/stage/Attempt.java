package io.github.extremal.slack.internal.stage;

import io.github.extremal.Values;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way of posing the user's problem, and what is known of it.
 *
 * @param program the problem, perhaps on a smaller face, with a finer search, or rescaled
 * @param start a feasible point to descend from, if one is known before phase 1
 * @param reductions the reductions to smaller faces that led to this program, in order
 * @param corrected whether a proof has found a violation that an earlier attempt's search missed
 */
public record Attempt<Z>(
    SlackProgram<Z> program,
    Optional<Values> start,
    List<Reduction<Z>> reductions,
    boolean corrected) {

  /**
   * A program before it was reduced.
   *
   * @param program the program
   * @param search its phase 1, whose measure names the zeros that all feasible slacks share
   */
  public record Reduction<Z>(SlackProgram<Z> program, PhaseOne<Z> search) {}

  /** This attempt on another form of the same problem. */
  public Attempt<Z> on(SlackForm<Z> form, Optional<Values> feasible, boolean afterProof) {
    return new Attempt<>(
        SlackProgram.of(program.context(), form), feasible, reductions, afterProof);
  }

  /** The attempt on the face that phase 1 has found. */
  Attempt<Z> reducedTo(SlackForm<Z> face, PhaseOne<Z> search) {
    SlackProgram<Z> reduced = SlackProgram.of(program.context(), face);
    return new Attempt<>(
        reduced,
        start.filter(x -> reduced.isFeasible(x.toDoubleArray())),
        Stream.concat(reductions.stream(), Stream.of(new Reduction<>(program, search))).toList(),
        corrected);
  }
}
