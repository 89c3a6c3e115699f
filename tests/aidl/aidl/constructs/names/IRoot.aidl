// With no package, its items land beside the user's own.
interface IRoot {
    @nullable String find(in data.Shape[] shapes);
}
