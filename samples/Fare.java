class Fare {
    static int fare(int zones, int age) {
        int price = 2;
        if (zones > 1) {
            price += zones;
            if (age < 18)
                price /= 2;
        }
        return price;
    }
}
