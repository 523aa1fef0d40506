"""One module a command. Each is thin, and imports what it needs when it runs, so that --help is quick."""
