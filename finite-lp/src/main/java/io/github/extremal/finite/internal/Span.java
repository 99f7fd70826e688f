package io.github.extremal.finite.internal;

import io.github.extremal.Values;
import io.github.extremal.theory.Subspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A subspace given by its test, with a basis that is built only when it is asked for. */
record Span(Predicate<Values> test, Supplier<List<Values>> vectors) implements Subspace<Values> {
  @Override
  public boolean contains(Values x) {
    return test.test(x);
  }

  @Override
  public Optional<List<Values>> basis() {
    return Optional.of(vectors.get());
  }
}
