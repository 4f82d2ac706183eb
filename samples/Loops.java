class Loops {
    static int digitsUpTo(int last) {
        int digits = 0;
        while (last > 0) {
            int rest = last;
            do {
                digits++;
                rest = rest / 10;
            } while (rest > 0);
            last--;
        }
        return digits;
    }
}
