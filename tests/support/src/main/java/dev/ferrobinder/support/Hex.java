package dev.ferrobinder.support;

/** Bytes as text. Android 10 has no {@code HexFormat}. */
public final class Hex {
    private Hex() {}

    public static String of(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (byte each : bytes) {
            text.append(Character.forDigit(each >> 4 & 0xf, 16));
            text.append(Character.forDigit(each & 0xf, 16));
        }
        return text.toString();
    }

    public static byte[] parse(String text) {
        byte[] bytes = new byte[text.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(text.substring(2 * i, 2 * i + 2), 16);
        }
        return bytes;
    }
}
