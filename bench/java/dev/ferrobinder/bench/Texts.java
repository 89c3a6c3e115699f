package dev.ferrobinder.bench;

/** Prose, whose mix of letters and punctuation decides what transcoding costs. */
final class Texts {
    static final String SHORT = "Hello from Android";

    /** One character that is not ASCII, in the middle. */
    static final String ENGLISH =
            new StringBuilder(repeated("The train left at noon, and we were not on it. ", 999))
                    .insert(500, '’')
                    .toString();

    static final String RUSSIAN =
            repeated("Поезд ушёл в полдень, а мы остались на станции, где пили чай до вечера, ", 1024);

    static final String CHINESE = repeated("火车中午就开走了，我们留在车站喝茶，一直等到天黑。", 1024);

    private Texts() {}

    private static String repeated(String sentence, int units) {
        return sentence.repeat(units / sentence.length() + 1).substring(0, units);
    }
}
