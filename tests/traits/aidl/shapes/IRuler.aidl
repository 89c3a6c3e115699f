package shapes;

interface IRuler {
    int measure();
}
