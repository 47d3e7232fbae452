"""Prints what a screen reader finds. With an argument, presses the first button of that name."""

import sys

import pyatspi

pending = list(pyatspi.Registry.getDesktop(0))
while pending:
    node = pending.pop()
    print(node.name)
    if [node.name] == sys.argv[1:] and node.queryAction().doAction(0):
        print("pressed")
        break
    pending.extend(reversed(list(node)))
