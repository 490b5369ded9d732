"""The window and the command line. Qt is imported only when something is drawn."""
