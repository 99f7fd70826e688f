package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.Expr;

/** The base of the public expression type, through which the internal packages read its tree. */
public abstract class Handle {
  final Node tree;

  protected Handle(Node tree) {
    this.tree = tree;
  }

  /** An expression with another tree. */
  protected abstract Expr with(Node other);
}
