class ShortCircuit {
    static int days(int year) {
        if (year % 4 == 0 && year % 100 != 0 || year % 400 == 0)
            return 366;
        return 365;
    }
}
