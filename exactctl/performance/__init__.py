"""Margins, norms, positive realness and responses: decided for all frequencies and all times."""
