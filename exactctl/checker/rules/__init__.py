"""The few rules that every proof reduces to."""
