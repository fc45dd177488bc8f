"""Ready-made problems. Those with a known solution have `exact(r, t)`."""

from ._blast import Blast
from ._bubble import Bubble
from ._implosions import Guderley, Noh
from ._sedov import Sedov
from ._sod import Sod
from ._waves import Acoustics, Advection

__all__ = ["Acoustics", "Advection", "Blast", "Bubble", "Guderley", "Noh", "Sedov", "Sod"]
