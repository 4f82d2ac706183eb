import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

/**
 * How statements are spelled. The comment before each method lists its statements, with a semicolon
 * between two of a block and a bar between blocks. A backslash before u is doubled, for javac.
 */
class Spellings extends ArrayList<String> implements Greeter {
    int count;
    int modCount;
    boolean[] seen;

    // super(n); return
    Spellings(int n) { super(n); }

    // this(7); return
    Spellings() { this(7); }

    // return x - (y - z) - (x - y) * z
    int brackets(int x, int y, int z) { return x - (y - z) - (x - y) * z; }

    // return -(-a) - -b - -1
    int signs(int a, int b) { return - -a - -b - -1; }

    // return ((a & 255) << 8) | ~b | (a >>> (b + 1))
    int bits(int a, int b) { return (a & 255) << 8 | ~b | a >>> b + 1; }

    // return (long) (byte) (a + 1) + (long) ((String) o).length()
    long casts(int a, Object o) { return (long) (byte) (a + 1) + ((String) o).length(); }

    // t1 = i; i = i + 1; return t1 + i
    int oldValue(int i) { return i++ + i; }

    // t1 = this.count; this.count = t1 + 1; return t1
    int oldField() { return count++; }

    // t1 = this.size(); a[t1] = a[t1] + 2L; return
    void oneCall(long[] a) { a[size()] += 2; }

    // s0 = this.size(); if (!flag) | s1 = a; goto B3 | s1 = b | return s0 + s1
    int choice(boolean flag, int a, int b) { return size() + (flag ? a : b); }

    // if (n <= 0) | s1 = 1; goto B3 | s1 = 2 | this.count = s1; return
    void choiceForField(int n) { count = n > 0 ? 1 : 2; }

    // if (o != null) | s2 = "none"; goto B3 | s2 = "some" | throw new Error(s2)
    void choiceInNew(Object o) { throw new Error(o == null ? "none" : "some"); }

    // if (a >= b) | s0 = true; goto B3 | s0 = false | return s0
    boolean longs(long a, long b) { return a < b; }

    // if (!(a < b)) | return 1 | if (a >= b) | return 2 | if (a != b) | return 3 | return 4
    int reals(double a, double b) {
        if (a < b) return 1;
        if (!(a >= b)) return 2;
        if (a == b) return 3;
        return 4;
    }

    // if (!(o instanceof String)) | if (!this.seen[0]) | this.seen[1] = true | return
    void booleans(Object o) { if (o instanceof String && seen[0]) seen[1] = true; }

    // if (s.charAt(0) != '\n') | return s.indexOf('=') | return s.charAt(1) - '0'
    int characters(String s) {
        if (s.charAt(0) == '\n') return s.indexOf('=');
        return s.charAt(1) - '0';
    }

    // out.append(c).append((int) c).append('\\u0000').append(0).append(false); return
    void overloads(StringBuilder out, char c) { out.append(c).append((int) c).append('\0').append(0).append(false); }

    // line = (String) this.get(0); if (line == null) | this.add(line); goto B0 | return
    void assignedInTest() { for (String line; (line = get(0)) != null;) add(line); }

    // t1 = this.size(); unused = t1; return t1
    int deadStore() { int unused; return unused = size(); }

    // return String.format("%s", new Object[] {new char[] {'a', 'b'}, new int[n][]})
    String arrays(int n) { return String.format("%s", new char[] {'a', 'b'}, new int[n][]); }

    // return "" + a + b + " is \"" + (a + b) + c
    String concatenation(int a, int b, char c) { return "" + a + b + " is \"" + (a + b) + c; }

    // return a + "\\u0001"
    String tagInRecipe(int a) { return a + "\1"; }

    // return (p0, p1) -> Spellings.lambda$capture$0(n, p0, p1)
    IntBinaryOperator capture(int n) { return (a, b) -> a + b + n; }

    // return List.of(String::length, this::get, Spellings::new)
    Object references() {
        return List.of((Function<String, ?>) String::length, (Function<Integer, ?>) this::get, (Supplier<?>) Spellings::new);
    }

    // super.clear(); Greeter.super.greet(); this.modCount = super.modCount; return
    void inherited() { super.clear(); Greeter.super.greet(); modCount = super.modCount; }

    // t1_ = t1; t1 = t1 + 1; return t1_ + t1
    int nameTaken(int t1) { return t1++ + t1; }

    // if (!flag) | x = 1; goto B3 | x = 2 | return x
    int assignedLater(boolean flag) { int x; if (flag) { x = 1; } else { x = 2; } return x; }

    // i = 0 | if (i >= n) | i = i + 1; goto B1 | j = 1; i = n | if (i <= j) | i = i - 1; goto B4 | return j
    int oneNameTwice(int n) { for (int i = 0; i < n; i++); int j = 1; for (int i = n; i > j; i--); return j; }
}

interface Greeter {
    default void greet() {}
}

record Point(int x) {}
