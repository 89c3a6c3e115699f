package shapes;

enum Corner { TOP, BOTTOM }
