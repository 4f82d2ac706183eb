class Clamp {
    static int clamp(int x, int limit) {
        if (x > 0) {
            if (x > limit)
                x = limit;
            x = x * 2;
        }
        return x;
    }
}
