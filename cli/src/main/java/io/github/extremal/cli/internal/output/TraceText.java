package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Result;
import io.github.extremal.Round;
import io.github.extremal.Step;
import io.github.extremal.internal.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The steps of a solve, each with the point at which it ended, and the rounds between them. */
final class TraceText {
  /** A longer point is cut short. JSON has all of it. */
  private static final int VARIABLES = 24;

  /** So is a longer list of contacts. */
  private static final int CONTACTS = 40;

  private final PrintWriter out;
  private final Solved solved;
  private int roundsWritten;

  private TraceText(PrintWriter out, Solved solved) {
    this.out = out;
    this.solved = solved;
  }

  static void write(PrintWriter out, Solved solved) {
    TraceText text = new TraceText(out, solved);
    Result result = solved.result();
    result
        .start()
        .ifPresent(start -> text.step("Start of " + solved.file(), "", start, result.startPoint()));
    List<Step> steps = result.steps();
    for (int k = 0; k < steps.size(); k++) {
      text.roundsUpTo(k);
      Step step = steps.get(k);
      String title = "Step " + (k + 1) + ", " + step.kind();
      text.step(title, step.reason(), step, result.stepPoints().get(k));
    }
    text.roundsUpTo(Integer.MAX_VALUE);
  }

  /** Writes the rounds not yet written that had at most so many steps before them. */
  private void roundsUpTo(int steps) {
    List<Round> rounds = solved.result().tracedRounds();
    int first = roundsWritten;
    while (roundsWritten < rounds.size() && rounds.get(roundsWritten).step() <= steps) {
      Round round = rounds.get(roundsWritten++);
      Text.line(
          out,
          "Round "
              + roundsWritten
              + ": a relaxation with "
              + Words.count(round.cuts(), "cut")
              + figure(", objective ", round.objective())
              + figure(", dual bound ", round.bound()));
    }
    out.append(roundsWritten > first ? "\n" : "");
  }

  private void step(String title, String reason, Step step, Optional<Description> point) {
    Text.line(
        out,
        title
            + ": objective "
            + Numbers.full(step.objective())
            + figure(", dual bound ", step.bound()));
    if (!reason.isEmpty()) {
      Text.paragraph(out, "  ", reason);
    }
    Text.paragraph(out, "  point: ", point.map(this::point).orElse("not kept"));
    List<Contact> contacts = step.contacts();
    ContactText.multipliers(contacts.subList(0, Math.min(contacts.size(), CONTACTS)))
        .write(out, "  ");
    if (contacts.size() > CONTACTS) {
      Text.line(out, "  and " + Words.count(contacts.size() - CONTACTS, "more contact"));
    }
    out.append('\n');
  }

  private String point(Description point) {
    if (solved.problem() instanceof InfiniteProblem<?>) {
      return point.toString();
    }
    List<Double> x = point.variables();
    String more = x.size() > VARIABLES ? ", and " + (x.size() - VARIABLES) + " more" : "";
    return Numbers.list(x.subList(0, Math.min(x.size(), VARIABLES))) + more;
  }

  private static String figure(String lead, OptionalDouble value) {
    return value.isPresent() ? lead + Numbers.full(value.getAsDouble()) : "";
  }
}
