package io.github.extremal.finite;

import com.google.inject.TypeLiteral;
import io.github.extremal.Values;
import io.github.extremal.plugin.ProblemClass;

/** The Guice module of finite linear programs. */
final class FiniteClass extends ProblemClass<Values> {
  FiniteClass() {
    super("finite-lp", TypeLiteral.get(Values.class));
  }
}
