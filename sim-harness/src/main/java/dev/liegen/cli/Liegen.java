package dev.liegen.cli;

import dev.liegen.internal.cli.Main;

/** The main class of the command line. Its name, like the commands and their options, stays in every later release. */
public final class Liegen {
    private Liegen() {}

    /** Ends the JVM with 0 if all is fine, 1 after a failed check, 2 after bad input, and 3 after a fault of liegen. */
    public static void main(String[] arguments) {
        Main.main(arguments);
    }
}
