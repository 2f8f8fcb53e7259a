package dev.liegen.internal;

import static org.assertj.core.api.Assertions.assertThat;

/** Asserts what generating a model says. Its text has ^^ before the place at which the message points, and may write a line break as \n. */
public final class Marked {
    private static final String MARK = "^^";

    private Marked() {}

    /** This message and no other; or for null, none. */
    public static void assertSays(String model, String message) {
        String text = model.replace("\\n", "\n");
        if (message == null) {
            assertThat(Models.messages(text)).isEmpty();
            return;
        }
        String before = text.substring(0, text.indexOf(MARK));
        String place = before.split("\n", -1).length + ":" + (before.length() - before.lastIndexOf('\n'));
        assertThat(Models.messages(text.replace(MARK, ""))).containsExactly(place + ": " + message);
    }
}
