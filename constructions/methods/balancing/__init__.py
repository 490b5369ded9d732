"""Methods that balance a given machine. Each continues the machine's own document with further steps.

`method` says what a method is, `recipe` how it writes its steps, and `recognising` which machine it has before it.
The folders are the families of methods.
"""
