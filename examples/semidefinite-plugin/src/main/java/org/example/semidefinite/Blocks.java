package org.example.semidefinite;

import java.util.List;

/** A block-diagonal symmetric matrix: the slack of a semidefinite program. */
record Blocks(List<Block> all) {}
