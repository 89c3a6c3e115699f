package data;

enum Color { RED = 1, GREEN, BLUE = RED << 2, CRIMSON = RED }
