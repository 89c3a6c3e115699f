package modern;

enum Small { LOW = -128, ZERO = 0, ONE, HIGH = 127 }
