"""tools/test. Each stage is a module with a STAGE, listed in main.py."""
