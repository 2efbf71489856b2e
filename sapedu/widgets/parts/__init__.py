"""Controls and panels that the widgets are built from."""
