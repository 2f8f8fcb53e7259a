/** Internal: what flights come to, as text, JSON and pages. */
@NullMarked
package dev.liegen.internal.sim.report;

import org.jspecify.annotations.NullMarked;
