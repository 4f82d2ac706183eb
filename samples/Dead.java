class Dead {
    static int once(int y, int z, boolean d) {
        int x = y + 1;
        y = 2 * z;
        if (d)
            x = y + z;
        z = 1;
        z = x;
        return z;
    }

    static int repeated(int x, int y, int z, boolean d) {
        while (y < 100) {
            x = y + 1;
            y = 2 * z;
            if (d)
                x = y + z;
            z = 1;
        }
        z = x;
        return z;
    }
}
