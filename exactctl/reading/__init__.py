"""The one door: text, files and other libraries' objects become exact data here."""
