package calls;

/** For the tests of order. */
interface ISlider {
    oneway void moveTo(int position);
}
