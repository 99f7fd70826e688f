package io.github.extremal.language.internal.syntax;

import io.github.extremal.io.Source;
import io.github.extremal.language.internal.syntax.Syntax.Bracketed;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Continuum;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Invariant;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Listing;
import io.github.extremal.language.internal.syntax.Syntax.Range;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.text.ReadingBudget;

/** What can be told of an expression without its data: whether it is a set, and of what. */
public final class SetShapes {
  /** The refusal of an interval where a finite set must stand. */
  public static final String NOT_FINITE =
      "only a constraint, a variable, a parameter or an integral can range over an interval";

  /** The most parts in a tuple, and the most subscripts. */
  public static final int MAX_DIMENSION = 64;

  private SetShapes() {}

  public static boolean isSet(Syntax syntax) {
    if (syntax instanceof Reference reference) {
      return reference.target().role == Declaration.Role.SET;
    } else if (syntax instanceof Chain chain) {
      return chain.operator().givesSet();
    } else if (syntax instanceof Iterated iterated) {
      return iterated.operator().givesSet();
    } else if (syntax instanceof Conditional conditional) {
      return isSet(conditional.then());
    }
    return syntax instanceof Range
        || syntax instanceof Listing
        || syntax instanceof Indexing
        || syntax instanceof Continuum
        || syntax instanceof Invariant;
  }

  public static boolean isInterval(Syntax syntax) {
    if (syntax instanceof Invariant invariant) {
      return isInterval(invariant.set());
    } else if (syntax instanceof Conditional conditional) {
      return isInterval(conditional.then());
    }
    return syntax instanceof Continuum
        || (syntax instanceof Reference reference && reference.target().continuous);
  }

  /** The number of parts in a member that is written out. */
  public static int width(Syntax member) {
    return member instanceof Bracketed tuple ? tuple.parts().size() : 1;
  }

  /** The number of parts in each member of a set; 0 for {@code {}}, which suits any. */
  public static int dimension(Syntax set, Source source) {
    if (!isSet(set)) {
      throw source.error(set.at(), "expected a set, such as 1..n or {1, 2}");
    } else if (set instanceof Reference reference) {
      return reference.target().dimension;
    } else if (set instanceof Invariant invariant) {
      return dimension(invariant.set(), source);
    } else if (set instanceof Indexing indexing) {
      return indexing.slots().size();
    } else if (set instanceof Listing listing) {
      return listing.members().isEmpty() ? 0 : width(listing.members().get(0));
    } else if (set instanceof Iterated each) {
      return each.operator() == Operator.SETOF
          ? width(each.body())
          : dimension(each.body(), source);
    } else if (set instanceof Conditional choice) {
      Syntax otherwise = choice.otherwise();
      if (otherwise == null) {
        throw source.error(set.at(), "an 'if' that gives a set needs an 'else'");
      }
      return agree(
          dimension(choice.then(), source), dimension(otherwise, source), source, set.at());
    }
    return set instanceof Chain chain ? ofChain(chain, source) : 1;
  }

  /** The dimension that two sets share. */
  public static int agree(int one, int other, Source source, int at) {
    if (one != other && one != 0 && other != 0) {
      throw source.error(at, "the dimensions differ: " + one + " and " + other);
    }
    return Math.max(one, other);
  }

  public static void requireDimension(int dimension, Source source, int at) {
    ReadingBudget.require(dimension, MAX_DIMENSION, "indices in one tuple or indexing", source, at);
  }

  private static int ofChain(Chain chain, Source source) {
    int dimension = dimension(chain.first(), source);
    for (Link link : chain.links()) {
      int next = dimension(link.operand(), source);
      dimension =
          link.operator() == Operator.CROSS
              ? Math.max(dimension, 1) + Math.max(next, 1)
              : agree(dimension, next, source, link.at());
      requireDimension(dimension, source, link.at());
    }
    return dimension;
  }
}
