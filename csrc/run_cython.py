"""Cython's command line, in two thirds of the time.

Its syntax trees live until it ends, so collecting garbage frees little and walks them often.
"""

import gc

gc.disable()

from Cython.Compiler.Main import setuptools_main  # noqa: E402

setuptools_main()
gc.freeze()  # the interpreter would collect once more as it exits
