/** Internal: physical units, and the check of a spec's equations against them. Nothing is converted. */
@NullMarked
package dev.liegen.internal.units;

import org.jspecify.annotations.NullMarked;
