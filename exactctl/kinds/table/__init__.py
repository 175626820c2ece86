"""The rows of the table of kinds, by area. They import no arithmetic, so that the command line starts quickly."""
