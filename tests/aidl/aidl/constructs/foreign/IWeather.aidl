package foreign;

parcelable Celsius;
parcelable Station.Id;

interface IWeather {
    Celsius warmest(in Celsius[] readings);
    void register(in Station.Id station);
    void open(in @nullable Intent intent);
    String title(in Bundle extras);
}
