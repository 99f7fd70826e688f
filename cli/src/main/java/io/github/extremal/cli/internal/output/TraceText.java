package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Step;
import java.io.PrintWriter;
import java.util.List;

/** The steps of a solve, each with the point at which it ended. */
final class TraceText {
  /** A longer point is cut short. JSON has all of it. */
  private static final int VARIABLES = 24;

  /** So is a longer list of contacts. */
  private static final int CONTACTS = 40;

  private TraceText() {}

  static void write(PrintWriter out, Solved solved) {
    solved.result().start().ifPresent(start -> step(out, "Start of " + solved.file(), "", start));
    int number = 0;
    for (Step step : solved.result().steps()) {
      number++;
      step(out, "Step " + number + ", " + step.kind(), step.reason(), step);
    }
  }

  private static void step(PrintWriter out, String title, String reason, Step step) {
    String bound =
        step.bound().isPresent() ? ", dual bound " + Numbers.full(step.bound().getAsDouble()) : "";
    Text.line(out, title + ": objective " + Numbers.full(step.objective()) + bound);
    if (!reason.isEmpty()) {
      Text.paragraph(out, "  ", reason);
    }
    List<Double> x = step.variables();
    String more = x.size() > VARIABLES ? ", and " + (x.size() - VARIABLES) + " more" : "";
    String point =
        x.isEmpty() ? "not kept" : Numbers.list(x.subList(0, Math.min(x.size(), VARIABLES)));
    Text.paragraph(out, "  point: ", point + more);
    List<Contact> contacts = step.contacts();
    ContactTable.multipliers(contacts.subList(0, Math.min(contacts.size(), CONTACTS)))
        .write(out, "  ");
    if (contacts.size() > CONTACTS) {
      Text.line(out, "  and " + Text.count(contacts.size() - CONTACTS, "more contact"));
    }
    out.append('\n');
  }
}
