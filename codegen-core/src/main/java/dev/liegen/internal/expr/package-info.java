/** Internal: the graph of expressions, with exact numbers, kinks and tables. */
@NullMarked
package dev.liegen.internal.expr;

import org.jspecify.annotations.NullMarked;
