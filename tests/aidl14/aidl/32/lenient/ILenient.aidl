package lenient;

interface ILenient {
    int negate(int number);
}
