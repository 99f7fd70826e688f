/**
 * The engine for finitely many variables and a slack. Its packages are geometry, relaxation, step,
 * textbook and stage, each using only those before it, and verdict, which uses none. This one joins
 * them.
 */
@NullMarked
package io.github.extremal.slack.internal;

import org.jspecify.annotations.NullMarked;
