package hub;

interface IListener {
    int apply(int value);
    oneway void tell(int value);
}
