"""How the shipped models and character tables are built."""
