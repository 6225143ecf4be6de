"""What the manual is generated with. Run each from the project's root, as `python -m scripts.NAME`."""
