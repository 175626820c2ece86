"""The file formats of other tools. Each gives variables by name; text stays text, so that it is read exactly."""
