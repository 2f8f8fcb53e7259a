/** Internal: one flight of one controller. */
@NullMarked
package dev.liegen.internal.sim.flight;

import org.jspecify.annotations.NullMarked;
