class Branches {
    static int price(int age, boolean member) {
        int price = 12;
        if (member)
            price = price - 2;
        if (age < 18)
            price = price / 2;
        else
            price = price + 1;
        return price;
    }
}
