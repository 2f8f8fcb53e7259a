package dev.liegen.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Generated text that is kept, so that a change to it shows in review. With -Drenew the kept text is rewritten. */
public final class Golden {
    private Golden() {}

    public static void assertKept(String name, String text) throws IOException {
        Path kept = Path.of("src/test/golden", name + ".golden");
        String anyVersion = text.replaceAll(", with version \\S+\\. ", ", with version *. ");
        if (Boolean.getBoolean("renew")) {
            Files.createDirectories(kept.getParent());
            Files.writeString(kept, anyVersion);
        }
        assertThat(anyVersion)
                .as("%s; if you meant this, see CONTRIBUTING.md", kept)
                .isEqualTo(Files.readString(kept));
    }
}
