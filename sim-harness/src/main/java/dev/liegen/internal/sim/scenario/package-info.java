/** Internal: a scenario, wired to its model and plant, and compiled. */
@NullMarked
package dev.liegen.internal.sim.scenario;

import org.jspecify.annotations.NullMarked;
