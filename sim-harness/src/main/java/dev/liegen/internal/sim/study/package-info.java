/** Internal: many flights: seeds, margins and tuning. */
@NullMarked
package dev.liegen.internal.sim.study;

import org.jspecify.annotations.NullMarked;
