"""Prints what meshio finds in a VTU file, as JSON."""

import json
import sys

import meshio

mesh = meshio.read(sys.argv[1])
count = len(mesh.points)
json.dump(
    {
        "points": mesh.points.tolist(),
        "cells": {block.type: block.data.tolist() for block in mesh.cells},
        "arrays": {name: values.reshape(count, -1).tolist() for name, values in mesh.point_data.items()},
    },
    sys.stdout,
)
