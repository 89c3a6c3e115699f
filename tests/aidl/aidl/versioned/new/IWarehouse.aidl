package store;

@Descriptor("store.IStore")
interface IWarehouse {
    parcelable Item {
        int id;
        int weight = 50;
    }

    int put(in Item item, int count);
    void clear();
}
