package dev.liegen.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;
import org.apache.velocity.app.event.EventCartridge;
import org.apache.velocity.app.event.ReferenceInsertionEventHandler;

/** Fills Velocity templates. Every value is escaped for the file's language unless it is {@link Markup}. */
public final class Templates {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String KATEX = "/META-INF/resources/webjars/katex/0.18.11/dist/";

    /** Text that is already in the file's language. */
    public record Markup(String text) {}

    private Templates() {}

    /** The template lies beside the class, under the name of the file with .vm added. */
    public static String render(Class<?> beside, String file, Map<String, Object> values) {
        VelocityEngine engine = new VelocityEngine();
        engine.setProperty("runtime.strict_mode.enable", "true");
        VelocityContext context = new VelocityContext(new HashMap<>(values));
        EventCartridge escaping = new EventCartridge();
        escaping.addEventHandler(
                (ReferenceInsertionEventHandler) (scope, reference, value) -> value instanceof Markup markup
                        ? markup.text()
                        : file.endsWith(".tex")
                                ? Tex.escape(value.toString())
                                : StringEscapeUtils.escapeHtml4(Words.printable(value.toString())));
        escaping.attachToContext(context);
        StringWriter text = new StringWriter();
        engine.evaluate(context, text, file, resource(beside, file + ".vm"));
        return text.toString();
    }

    public static String resource(Class<?> beside, String name) {
        return new String(bytes(beside, name), UTF_8);
    }

    private static byte[] bytes(Class<?> beside, String name) {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The head of a page: its style and uPlot, inline, under a policy that forbids every request. */
    public static Markup head() {
        return new Markup("""
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:">
                <link rel="icon" href="data:,">
                """ + "<style>" + resource(Templates.class, UPLOT + "uPlot.min.css")
                + resource(Templates.class, "page.css")
                + "</style>\n<script>" + notice(UPLOT.replace("dist/", "LICENSE"))
                + resource(Templates.class, UPLOT + "uPlot.iife.min.js") + "\n"
                + resource(Templates.class, "axes.js") + "</script>");
    }

    /** KaTeX with its fonts, inline. */
    static Markup katex() {
        String css = Pattern.compile("src:url\\((fonts/[\\w-]+\\.woff2)\\)[^;}]*")
                .matcher(resource(Templates.class, KATEX + "katex.min.css"))
                .replaceAll(font -> "src:url(data:font/woff2;base64,"
                        + Base64.getEncoder().encodeToString(bytes(Templates.class, KATEX + font.group(1))) + ")");
        return new Markup("<style>" + notice("OFL-1.1.txt") + css + "</style>\n<script>"
                + notice(KATEX.replace("dist/", "LICENSE")) + resource(Templates.class, KATEX + "katex.min.js")
                + "</script>");
    }

    /** A page holds a copy of the library, so it carries its licence. */
    private static String notice(String licence) {
        return "/*!\n" + resource(Templates.class, licence) + "*/\n";
    }
}
