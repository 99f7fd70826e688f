package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.sip.internal.precision.ball.Ball;

/** An atom of a dual measure: a row, and its exact weight. */
public record RowMass(BallRow row, Ball weight) {}
