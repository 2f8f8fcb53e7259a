package dev.liegen.internal.emit.java;

import com.palantir.javapoet.CodeBlock;
import dev.liegen.internal.spec.Words;
import java.util.List;

/** Keeps text from ending a comment, or becoming markup, a tag or a Unicode escape. */
final class Javadoc {
    private Javadoc() {}

    static String text(String text) {
        return Words.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\\", "&#92;")
                .replace("@", "&#64;")
                .replace("*/", "*&#47;");
    }

    /** The first line is the summary; the rest keeps its layout. */
    static CodeBlock of(List<String> lines) {
        CodeBlock.Builder doc = CodeBlock.builder().add("$L\n\n<pre>\n", text(lines.get(0)));
        lines.stream().skip(1).forEach(line -> doc.add("$L\n", text(line)));
        return doc.add("</pre>\n").build();
    }
}
