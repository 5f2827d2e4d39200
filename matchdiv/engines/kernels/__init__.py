"""The fast engine's compiled steps: free functions over one ``State`` of arrays.

docs/engine.md argues why they keep the distribution of runs. Each algorithm's module has a
``plan`` (its proposal masses) and an ``advance`` (its loop).
"""
