package calls;

import data.Point;

interface IDirections {
    int copy(in int[] source, out int[] target, inout int[] doubled);
    void fill(out List<String> names, out Point point, out long[2][2] grid);
    void shift(inout Point point);
    void fillNullable(out @nullable String[] names);
}
