package data;

parcelable Tree<T> {
    parcelable Branch {
        Tree<int> tree;
    }

    @nullable(heap=true) Tree<int> left;
    @nullable Branch right;
    List<Tree<int>> others;
}
