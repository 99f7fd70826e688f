package io.github.extremal.language.internal;

import io.github.extremal.Sense;
import io.github.extremal.language.internal.Syntax.Indexing;
import io.github.extremal.language.internal.Syntax.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement of the model. The parser fills it in, since its definition may refer to it. */
final class Declaration {
  enum Role {
    SET,
    PARAMETER,
    VARIABLE,
    OBJECTIVE,
    CONSTRAINT,
    CHECK;

    String noun() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Role role;
  final String name;
  final int at;
  Indexing domain;

  /** The size of the frame that holds the values of all its indices. */
  int slots;

  /** Whether it follows {@code solve}, and so serves only commands that are not run. */
  boolean afterSolve;

  /** What follows {@code :=}; or the body of an objective, a constraint or a check. */
  @Nullable Syntax definition;

  /** What follows {@code default}. */
  @Nullable Syntax fallback;

  /** Comparisons, {@code in} and {@code within}: checks on a value, or a variable's bounds. */
  final List<Link> restrictions = new ArrayList<>();

  /** The number of parts in each member of a set; 0 until it is known. */
  int dimension;

  /** Whether a set is an interval. */
  boolean continuous;

  boolean integer;
  boolean binary;
  boolean symbolic;
  Sense sense = Sense.MINIMIZE;

  Declaration(Role role, String name, int at) {
    this.role = role;
    this.name = name;
    this.at = at;
    this.domain = Indexing.scalar(at);
  }

  /** The number of its subscripts. */
  int arity() {
    return domain.slots().size();
  }

  Syntax body() {
    return Objects.requireNonNull(definition);
  }

  Object[] newFrame() {
    return new Object[slots];
  }

  /** Its role and name, for a message. */
  String title() {
    return role.noun() + " " + name;
  }
}
