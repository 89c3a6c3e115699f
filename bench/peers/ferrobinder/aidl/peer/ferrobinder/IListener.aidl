package peer.ferrobinder;

interface IListener {
    int onNumber(int number);
}
