package store;

interface IStore {
    parcelable Item {
        int id;
    }

    int put(in Item item, int count);
}
