// Android 10 includes this, and uses nothing of it here.
