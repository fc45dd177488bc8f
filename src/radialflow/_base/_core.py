"""The names of the compiled core.

import-linter reads the source alone, and takes `from .. import _core` for the whole package.
"""

from .._core import *  # noqa: F403
