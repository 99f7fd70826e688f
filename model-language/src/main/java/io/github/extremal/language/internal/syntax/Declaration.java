package io.github.extremal.language.internal.syntax;

import io.github.extremal.Sense;
import io.github.extremal.internal.Words;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement of the model. The parser fills it in, since its definition may refer to it. */
public final class Declaration {
  public enum Role {
    SET,
    PARAMETER,
    VARIABLE,
    DEFINED_VARIABLE,
    OBJECTIVE,
    CONSTRAINT,
    COMMAND;

    public String noun() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** A variable becomes a defined one when its definition is read. */
  public Role role;

  public final String name;
  public final int at;
  public Indexing domain;

  /** The places of the subscripts that lie in intervals. With any, it is a function of them. */
  public List<Integer> intervals = List.of();

  /** The size of the frame that holds the values of all its indices. */
  public int slots;

  /** Whether it follows {@code solve}, and so may use the solution. */
  public boolean afterSolve;

  /** What follows {@code :=}; or the body of an objective or a constraint. */
  public @Nullable Syntax definition;

  /** What a statement that is a command runs. */
  public @Nullable Command command;

  /** Whether it follows {@code solve} and could not be parsed, so that nothing may use it. */
  public boolean unread;

  /** Whether a command asks for a constraint's suffixes, so that its rows must be kept. */
  public boolean reported;

  /** What follows {@code default}. */
  public @Nullable Syntax fallback;

  /** Comparisons, {@code in} and {@code within}: checks on a value, or a variable's bounds. */
  public final List<Link> restrictions = new ArrayList<>();

  /** The number of parts in each member of a set; 0 until it is known. */
  public int dimension;

  /** Whether a set is an interval. */
  public boolean continuous;

  /** Whether a variable is a measure. */
  public boolean measure;

  public boolean integer;
  public boolean binary;
  public boolean symbolic;
  public Sense sense = Sense.MINIMIZE;

  public Declaration(Role role, String name, int at) {
    this.role = role;
    this.name = name;
    this.at = at;
    this.domain = Indexing.scalar(at);
  }

  public boolean isVariable() {
    return role == Role.VARIABLE || role == Role.DEFINED_VARIABLE;
  }

  /** The number of its subscripts. */
  public int arity() {
    return domain.slots().size();
  }

  public Syntax body() {
    return Objects.requireNonNull(definition);
  }

  public Object[] newFrame() {
    return new Object[slots];
  }

  /** Refuses a table, named at an offset, whose keys have another number of parts. */
  public void requireArity(int parts, Source text, int offset) {
    if (arity() != parts) {
      throw text.error(
          offset,
          title()
              + " takes "
              + Words.count(arity(), "subscript")
              + ", but this table has "
              + parts);
    }
  }

  /** Its role and name, for a message. */
  public String title() {
    return role.noun() + " " + name;
  }
}
