package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.internal.Points;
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
    sentences.add(
        findings.standing().method() == Findings.Method.SOLVE
            ? bySolving()
            : optimality(findings.standing().optimal().orElseThrow()));
    return List.copyOf(sentences);
  }

  /** Whether there are finitely many variables, and so a contact matrix to speak of. */
  private boolean hasMatrix() {
    return !(problem instanceof InfiniteProblem<?>);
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
    if (contacts.isEmpty() && !hasMatrix()) {
      return "It has no contacts.";
    }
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
        + Words.count(findings.point().variables().size(), "variable")
        + ".";
  }

  private static String describe(Contact contact) {
    return Words.place(contact.constraint(), contact.at())
        + (contact.order() > 0 ? " (order " + contact.order() + ")" : "");
  }

  private String extremeness(boolean extreme) {
    if (extreme) {
      return "The point is extreme, by Lemma 1: "
          + (hasMatrix() ? "A-hat has full column rank" : "B(xi) and N(A) meet only in zero")
          + ", so no direction but zero keeps every contact, and the point is not the midpoint of two feasible points.";
    }
    return "The point is not extreme, by Lemma 1: some direction keeps every contact."
        + findings
            .direction()
            .map(
                d ->
                    " The witness is d = "
                        + d
                        + ". The point plus d and the point minus d are both feasible, and it is"
                        + " their midpoint.")
            .orElse("");
  }

  private String undecided() {
    if (!hasMatrix()) {
      return "Lemma 1 is undecided: the class cannot tell all of B(xi) here.";
    }
    return "Lemma 1 is undecided. The known rows of A-hat leave a direction free, but a contact is"
        + " so flat that it may ask for more than those rows say.";
  }

  private String degeneracy(boolean degenerate) {
    if (!hasMatrix()) {
      return degenerate
          ? "It is degenerate: D(xi), the sum of B(xi) and N(A), is less than the whole space."
          : "It is not degenerate: B(xi) and N(A) together make up the whole space.";
    }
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
          + (hasMatrix()
              ? " Masses that are not negative, put on its contacts, account for the whole cost, so no"
              : " No")
          + " feasible point does better.";
    }

    return (extreme
            ? "It is not optimal, by Lemma 2: its reduced cost is negative somewhere on the cone."
                + multiplierTest()
            : "It is not optimal: purification (Theorem 5), with Lemma 2 at its end, finds a"
                + " better point.")
        + " The witness is "
        + better()
        + ".";
  }

  private String better() {
    Description better = findings.standing().better().orElseThrow();
    return "the feasible point " + better + ", with objective " + objective(better);
  }

  private String multiplierTest() {
    if (findings.degenerate().orElse(true) || findings.multipliers().isEmpty()) {
      return "";
    }
    return " It would be optimal if the first multiplier of each inequality's contact were zero or"
        + " more, and the contact's other multipliers zero (Theorem 7).";
  }

  private String bySolving() {
    String finding =
        findings
            .standing()
            .optimal()
            .map(
                optimal ->
                    optimal
                        ? "The point is optimal: it is as good as the optimum found, whose bound was checked."
                        : "The point is not optimal: the solve found " + better() + ".")
            .orElse(
                "That found neither a bound that the point meets nor a better point, so whether it is optimal is unknown.");
    return "Its contacts do not decide Lemma 2: they show neither that the reduced cost is positive nor a witness against it. So the problem was solved, to look for a better point. "
        + finding;
  }

  private String objective(Description point) {
    return Words.number(Points.objective(problem, point));
  }

  private static String list(List<String> items) {
    return String.join("; ", items.subList(0, Math.min(PLACES, items.size())))
        + (items.size() > PLACES ? "; and " + (items.size() - PLACES) + " more" : "");
  }
}
