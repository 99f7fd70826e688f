package io.github.extremal.language.internal.data;

import io.github.extremal.internal.Words;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.text.DataLexer;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.language.internal.text.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A template such as {@code [a, *, *]}, whose stars the items that follow it fill in. */
final class Slice {
  /** Stands in the template for a star. */
  private static final Object STAR = new Object();

  private final Object[] template;
  private final int stars;

  private Slice(Object[] template) {
    this.template = template;
    this.stars = Collections.frequency(Arrays.asList(template), STAR);
  }

  /** The slice that is all stars. */
  static Slice whole(int dimension) {
    Object[] template = new Object[dimension];
    Arrays.fill(template, STAR);
    return new Slice(template);
  }

  /** Takes a template in round or square brackets. */
  static Slice read(DataLexer lexer, int dimension, Declaration owner) {
    Token opening = lexer.next();
    String closing = opening.is("(") ? ")" : "]";
    List<Object> parts = new ArrayList<>();
    while (!lexer.accept(closing)) {
      if (lexer.accept("*")) {
        parts.add(STAR);
      } else if (lexer.peek().kind() == Kind.SIGN || lexer.peek().kind() == Kind.END) {
        throw lexer.expected("'" + closing + "'");
      } else {
        parts.add(lexer.symbol(lexer.next()));
      }
      lexer.accept(",");
    }
    if (parts.size() != dimension) {
      throw lexer.error(
          opening.at(),
          owner.title()
              + " takes "
              + Words.count(dimension, "item")
              + " in these brackets, not "
              + parts.size());
    }
    return new Slice(parts.toArray());
  }

  int stars() {
    return stars;
  }

  /** The key with these symbols in the places of the stars. */
  Object fill(Object... symbols) {
    Object[] parts = template.clone();
    for (int i = 0, next = 0; i < parts.length; i++) {
      if (STAR.equals(parts[i])) {
        parts[i] = symbols[next++];
      }
    }
    return Tuple.of(parts);
  }

  /** Takes one item for each star, and gives the key. */
  Object readKey(DataLexer lexer, String what) {
    Object[] symbols = new Object[stars];
    for (int i = 0; i < stars; i++) {
      symbols[i] = lexer.symbol(lexer.item(what));
    }
    return fill(symbols);
  }
}
