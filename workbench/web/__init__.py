"""The local page of `workbench serve`.

The server (`server`, `app`, `guards`) computes nothing. It hands each request to a process that it can end (`pool`,
`worker`), where a function of `views` reads the arguments, calls the engine and draws the result.
"""
