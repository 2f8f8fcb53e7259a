package dev.liegen.internal.emit.c;

import dev.liegen.internal.spec.Words;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells users' names and text for C and C++. */
public final class CNames {
    private static final Set<String> TAKEN = Set.of("""
            auto break case char const continue default do double else enum extern float for goto if inline int long register
            restrict return short signed sizeof static struct switch typedef union unsigned void volatile while asm typeof
            typeof_unqual alignas alignof and_eq bitand bitor bool catch char8_t char16_t char32_t class co_await co_return
            co_yield compl concept const_cast consteval constexpr constinit decltype delete dynamic_cast explicit export false
            friend mutable namespace new noexcept not_eq nullptr operator or_eq private protected public reinterpret_cast
            requires static_assert static_cast template this thread_local throw true try typeid typename using virtual wchar_t
            xor xor_eq complex imaginary noreturn errno stdin stdout stderr linux unix i386 math_errhandling
            NULL NAN SNAN INFINITY HUGE EOF EDOM ERANGE EILSEQ BUFSIZ MAXFLOAT DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS X_TLOSS
            DECIMAL_DIG CHAR_BIT RAND_MAX L_tmpnam P_tmpdir isfinite isnan isinf isnormal signbit fpclassify self status circle
            """.strip().split("\\s+", -1));
    /** The functions that generated code calls, and the families of macros in the standard headers. */
    private static final Pattern FAMILIES = Pattern.compile(
            "(a?(sin|cos|tan)h?|atan2|exp|log|log10|pow|sqrt|cbrt|floor|fabs)f?"
                    + "|M_(E|LOG2E|LOG10E|LN2|LN10|PI|PI_2|PI_4|1_PI|2_PI|2_SQRTPI|SQRT2|SQRT3|SQRT1_2|TWOPI|3PI_4|SQRTPI|LN2LO|LN2HI|IVLN10|LOG2_E|INVLN2)(f\\w*|l)?"
                    + "|(FP|FE|FLT|DBL|LDBL|HUGE|MATH|SEEK|EXIT|LIEGEN|liegen)_\\w*|SNAN[FL]\\w*|U?(S?CHAR|SHRT|INT\\w*|L?LONG|SIZE)_(MIN|MAX)");

    private CNames() {}

    /** A letter outside ASCII becomes u and its code, and a name that C has taken gets '_' after it. */
    public static String identifier(String name) {
        String ascii = name.codePoints()
                .mapToObj(c -> c >= 128
                        ? String.format(Locale.ROOT, "u%04X", c)
                        : Character.isLetterOrDigit(c) ? Character.toString(c) : "_")
                .collect(Collectors.joining());
        return TAKEN.contains(ascii) || FAMILIES.matcher(ascii).matches() ? ascii + "_" : ascii;
    }

    /** Keeps text from ending a comment, opening one, or forming a trigraph or a line splice. */
    static String text(String text) {
        return Words.printable(text)
                .replaceAll("\\p{Cf}", "")
                .replace('\\', '/')
                .replaceAll("(?<=\\*)/|(?<=/)\\*|(?<=\\?)\\?", " $0");
    }
}
