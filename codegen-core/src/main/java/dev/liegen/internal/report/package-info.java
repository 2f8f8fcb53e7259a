/** Internal: derivations as text, LaTeX and HTML. */
@NullMarked
package dev.liegen.internal.report;

import org.jspecify.annotations.NullMarked;
