package dev.liegen.internal.expr;

/** What tells one variable from another in any graph. A user's name has the serial 0, and what liegen adds has its own. */
public record Symbol(String name, int serial) {}
