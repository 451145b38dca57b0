"""Runs a case with all outputs until the process is warm, and prints the last run's time. Usage: warm.py CASE"""

import json
import sys
import time

import pleat

for _ in range(4):
    start = time.perf_counter()
    pleat.run(sys.argv[1], out="warm")
print(json.dumps({"seconds": time.perf_counter() - start}))
