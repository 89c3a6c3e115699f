package modern;

@Backing(type="long")
enum Large { ZERO, FAR = 1L << 40, BELOW = -FAR }
