package calls;

interface IGuarded {
    int open();
    @EnforcePermission("CAMERA") int one();
    @EnforcePermission(allOf = {"CAMERA", "INTERNET"}) int all();
    @EnforcePermission(anyOf = {"VIBRATE", "INTERNET"}) int any();

    @EnforcePermission("CAMERA")
    oneway interface IShutter {
        void press();
    }
}
