package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts the findings into words for someone who is learning the theory. */
final class Explanation {
  /** A longer list of places is cut short. */
  private static final int PLACES = 8;

  private final Problem<?> problem;
  private final Findings findings;

  Explanation(Problem<?> problem, Findings findings) {
    this.problem = problem;
    this.findings = findings;
  }

  List<String> sentences() {
    if (!findings.feasible()) {
      return List.of(
          infeasibility(), "Lemmas 1 and 2 are about feasible points, so they say nothing here.");
    }
    List<String> sentences = new ArrayList<>();
    sentences.add("The point is feasible, with objective " + objective(findings.point()) + ".");
    sentences.add(contacts());
    sentences.add(findings.extreme().map(this::extremeness).orElse(undecided()));
    findings.degenerate().map(this::degeneracy).ifPresent(sentences::add);
    sentences.add(findings.optimal().map(this::optimality).orElse(unsettled()));
    return List.copyOf(sentences);
  }

  private String infeasibility() {
    Stream<String> slacks =
        findings.violations().stream()
            .map(
                v ->
                    "the slack of "
                        + Words.place(v.constraint(), v.at())
                        + " is "
                        + Words.number(v.slack()));
    return "The point is not feasible: "
        + list(Stream.concat(slacks, findings.unmetEquations().stream()).toList())
        + ".";
  }

  private String contacts() {
    List<Contact> contacts = findings.contacts();
    if (contacts.isEmpty()) {
      return "Its slack is nowhere zero, so it has no contacts, and the contact matrix A-hat has"
          + " no rows.";
    }
    String places =
        "It has "
            + Words.count(contacts.size(), "contact")
            + ", where the slack is zero: "
            + list(contacts.stream().map(Explanation::describe).toList())
            + ".";
    if (findings.contactMatrix().isEmpty() || findings.rank().isEmpty()) {
      return places;
    }
    return places
        + " A direction can be followed both ways only if it keeps every contact, and each"
        + " condition for that is a row of the contact matrix A-hat. It has "
        + Words.count(findings.contactMatrix().size(), "row")
        + " and rank "
        + findings.rank().getAsInt()
        + ", for "
        + Words.count(findings.point().size(), "variable")
        + ".";
  }

  private static String describe(Contact contact) {
    return Words.place(contact.constraint(), contact.at())
        + (contact.order() > 0 ? " (order " + contact.order() + ")" : "");
  }

  private String extremeness(boolean extreme) {
    if (extreme) {
      return "The point is extreme, by Lemma 1: A-hat has full column rank, so no direction but"
          + " zero keeps every contact, and the point is not the midpoint of two feasible points.";
    }
    return "The point is not extreme, by Lemma 1: some direction keeps every contact."
        + findings
            .direction()
            .map(
                d ->
                    " The witness is d = "
                        + Words.vector(d)
                        + ". The point plus d and the point minus d are both feasible, and it is"
                        + " their midpoint.")
            .orElse("");
  }

  private static String undecided() {
    return "Lemma 1 is undecided. The known rows of A-hat leave a direction free, but a contact is"
        + " so flat that it may ask for more than those rows say.";
  }

  private String degeneracy(boolean degenerate) {
    if (degenerate) {
      return "It is degenerate (Lemma 6): the contacts ask for more conditions than there are"
          + " variables, so A-hat has no inverse, D(xi) is less than the whole space, and A-hat"
          + " does not fix the multipliers.";
    }
    return "It is not degenerate (Lemma 6): A-hat is square and invertible."
        + findings
            .multipliers()
            .map(
                lambda ->
                    " The multipliers lambda = "
                        + Words.vector(lambda)
                        + " write the cost that is minimised as a combination of its rows.")
            .orElse("");
  }

  private String optimality(boolean optimal) {
    boolean extreme = findings.extreme().orElse(false);
    if (optimal) {
      return (extreme
              ? "It is optimal, by Lemma 2: its reduced cost is positive."
              : "It is optimal all the same: purification does not lower its cost, and ends where"
                  + " the reduced cost is positive (Lemma 2).")
          + " Masses that are not negative, put on the inequalities, account for the whole cost,"
          + " so no feasible point does better.";
    }
    Values better = findings.betterPoint().orElseThrow();
    return (extreme
            ? "It is not optimal, by Lemma 2: its reduced cost is negative somewhere on the cone."
                + multiplierTest()
            : "It is not optimal: purification (Theorem 5), with Lemma 2 at its end, finds a"
                + " better point.")
        + " The witness is the feasible point "
        + Words.vector(better)
        + ", with objective "
        + objective(better)
        + ".";
  }

  private String multiplierTest() {
    if (findings.degenerate().orElse(true) || findings.multipliers().isEmpty()) {
      return "";
    }
    return " It would be optimal if the first multiplier of each inequality's contact were zero or"
        + " more, and the contact's other multipliers zero (Theorem 7).";
  }

  private static String unsettled() {
    return "Whether it is optimal is unknown: Lemma 2's test found neither masses that account for"
        + " the cost nor a better point.";
  }

  private String objective(Values point) {
    return Words.number(problem.objective(point.toDoubleArray()));
  }

  private static String list(List<String> items) {
    return String.join("; ", items.subList(0, Math.min(PLACES, items.size())))
        + (items.size() > PLACES ? "; and " + (items.size() - PLACES) + " more" : "");
  }
}
