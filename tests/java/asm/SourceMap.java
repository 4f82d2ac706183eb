package asm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Kotlin's source map (JSR 45), read naively. A number within the first entry of the stratum Kotlin
 * is a line of the class's own file. Any other is inlined, and KotlinDebug has the line of its call.
 */
final class SourceMap {
    private static final Pattern ENTRY =
        Pattern.compile("(\\d+)(?:#\\d+)?(?:,(\\d+))?:(\\d+)(?:,(\\d+))?");

    private final Map<Integer, Integer> calls = new HashMap<>();
    private int ownLines = Integer.MAX_VALUE;

    /** The text is null for a class without one. */
    SourceMap(String text) {
        String stratum = "";
        for (String line : text == null ? new String[0] : text.split("\n")) {
            stratum = line.startsWith("*S ") ? line.substring(3) : stratum;
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) {
                continue;
            }
            int count = number(entry, 2);
            if (stratum.equals("Kotlin") && ownLines == Integer.MAX_VALUE) {
                ownLines = count;
            }
            for (int i = 0; stratum.equals("KotlinDebug") && i < count * number(entry, 4); i++) {
                calls.put(number(entry, 3) + i, number(entry, 1));
            }
        }
    }

    /** No file has a line 0. */
    List<Integer> linesOf(List<Integer> numbers) {
        return numbers.stream()
            .filter(number -> number > 0)
            .map(number -> number <= ownLines ? number : calls.get(number))
            .filter(Objects::nonNull)
            .toList();
    }

    private static int number(Matcher entry, int group) {
        return entry.group(group) == null ? 1 : Integer.parseInt(entry.group(group));
    }
}
