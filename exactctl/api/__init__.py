"""What Python users call. Each kind is a function whose keywords are the keys of its claim."""
