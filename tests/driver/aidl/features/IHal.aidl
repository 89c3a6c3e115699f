package features;

@VintfStability
interface IHal {
    int answer();
}
