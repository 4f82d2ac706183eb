import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * All that a random method can touch. Each call leaves its mark on the trace and disturbs the
 * fields, so an effect out of order shows. tests/node/lib/statements/world.mjs is its twin.
 */
public class World {
    public static int a, b, trace, count;
    public static long wide;
    public static int[] ints;
    public static long[] longs;
    public static World one;
    public int field;

    public World(int start) {
        field = note(start);
    }

    public static int note(int x) {
        trace = trace * 31 + x;
        count++;
        wide += x;
        ints[count & 3] ^= x;
        if (one != null) one.field += 7;
        return x + 1;
    }

    public static long noteLong(long x) {
        return x - note((int) (x ^ x >>> 32));
    }

    public static int risk(int x) {
        if ((note(x) & 15) == 0) throw new IllegalStateException();
        return x;
    }

    public static boolean odd(int x) {
        return (note(x) & 1) != 0;
    }

    public static int pick(boolean first, int x, char c) {
        return note(first ? x : c);
    }

    public static int sum(int... all) {
        int sum = 0;
        for (int x : all) sum = sum * 3 + x;
        return note(sum);
    }

    public static int hash(String text) {
        return note(text.hashCode());
    }

    public int bump(int x) {
        return field += note(x);
    }

    private static String outcome(Method method) throws IllegalAccessException {
        try {
            Object[] arguments = Arrays.copyOf(new Object[] {a, b}, method.getParameterCount());
            return method.invoke(one, arguments).toString();
        } catch (InvocationTargetException e) {
            return e.getCause().getClass().getSimpleName();
        }
    }

    /**
     * Takes pairs of inputs, as in 1,2,3,4, and subclasses of World. Prints what each method does
     * with each. In an instance method, {@code this} is {@code one}.
     */
    public static void main(String[] args) throws ReflectiveOperationException {
        String[] inputs = args[0].split(",");
        for (String name : Arrays.copyOfRange(args, 1, args.length)) {
            for (Method method : Class.forName(name).getDeclaredMethods()) {
                for (int i = 0; i < inputs.length; i += 2) {
                    a = Integer.parseInt(inputs[i]);
                    b = Integer.parseInt(inputs[i + 1]);
                    wide = trace = count = 0;
                    ints = new int[] {1, 2, 3, 4};
                    longs = new long[] {5, 6, 7, 8};
                    one = null;
                    one = (World) Class.forName(name).getConstructor(int.class).newInstance(9);
                    System.out.printf("%s.%s %d %d=%s %d %d %d %d %s %s%n", name, method.getName(),
                            a, b, outcome(method), trace, count, wide, one.field,
                            Arrays.toString(ints), Arrays.toString(longs));
                }
            }
        }
    }
}
