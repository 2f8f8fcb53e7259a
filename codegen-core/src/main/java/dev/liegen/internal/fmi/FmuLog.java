package dev.liegen.internal.fmi;

import com.google.common.base.Ascii;
import com.sun.jna.Callback;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.liegen.internal.spec.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a unit logs. The standard's logger is variadic, as printf is, which JNA cannot declare. On 64-bit Linux further
 * arguments are passed as declared ones are, so this declares some of each kind. Elsewhere a message keeps its % signs.
 */
public final class FmuLog implements Callback {
    private static final boolean PASSED_ALIKE =
            Platform.isLinux() && (Platform.isIntel() || Platform.isARM()) && Platform.is64Bit();
    private static final Pattern CONVERSION = Pattern.compile("%[-+ #0-9.*]*[hlzjt]*([a-zA-Z%])");
    private static final int KEPT = 3;
    private static final int LONGEST = 300;

    private final List<String> messages = new ArrayList<>();

    FmuLog() {}

    /** JNA calls this. */
    public synchronized void callback(
            Pointer environment,
            Pointer name,
            int status,
            Pointer category,
            @Nullable Pointer format,
            long a,
            long b,
            long c,
            long d,
            long e,
            long f,
            double u,
            double v,
            double w,
            double x,
            double y,
            double z) {
        if (status == 0 || format == null || messages.size() == KEPT) return;
        String text = format.getString(0, "UTF-8");
        if (PASSED_ALIKE)
            text = filled(
                    text,
                    List.of(a, b, c, d, e, f).iterator(),
                    List.of(u, v, w, x, y, z).iterator());
        messages.add(Ascii.truncate(text.strip().replaceAll("\\s+", " "), LONGEST, "..."));
    }

    /** Stops at a conversion that it does not know, since it could then take a number for an address. */
    private static String filled(String format, Iterator<Long> wholes, Iterator<Double> reals) {
        StringBuilder text = new StringBuilder();
        Matcher conversions = CONVERSION.matcher(format);
        while (conversions.find()) {
            String value = value(conversions, wholes, reals);
            if (value == null) break;
            conversions.appendReplacement(text, Matcher.quoteReplacement(value));
        }
        return conversions.appendTail(text).toString();
    }

    private static @Nullable String value(MatchResult conversion, Iterator<Long> wholes, Iterator<Double> reals) {
        String kind = conversion.group(1);
        if (kind.equals("%")) return "%";
        if (kind.matches("[aAeEfFgG]") && !conversion.group().contains("*"))
            return reals.hasNext() ? Words.number(reals.next()) : null;
        if (!conversion.group().matches("%[-\\d]*s|[^*]*[diu]") || !wholes.hasNext()) return null;
        long whole = wholes.next();
        if (kind.equals("s")) return whole == 0 ? "" : new Pointer(whole).getString(0, "UTF-8");
        return Long.toString(conversion.group().matches(".*[lzjt].") ? whole : (int) whole);
    }

    /** The first warnings and errors since it was last asked. */
    synchronized String take() {
        String all = String.join("; ", messages);
        messages.clear();
        return all;
    }
}
