"""Decides first-order sentences about H_k, the sets hereditarily of size at most k.

Every verdict comes with a certificate, which the verifier has accepted before you see it.

>>> import hered
>>> decision = hered.decide("∀a ∃x (x = ⋃a)", k=2, timeout=10)
>>> decision.verdict
False
>>> hered.verify(decision.certificate).verdict
False
"""

from ._archive import Archive, Entry
from ._certificates import Explanation, KRange, Verified, explain, verify
from ._formulas import Elimination, evaluate, evaluate_term, qe
from ._hered import VERSION
from ._sentences import Decision, Scan, ScanLimitError, decide, digest, scan
from ._sets import Set
from .errors import ArchiveError, BugError, Error, InputError, LimitError, RejectedError

__version__ = VERSION

__all__ = [
    "Archive",
    "ArchiveError",
    "BugError",
    "Decision",
    "Elimination",
    "Entry",
    "Error",
    "Explanation",
    "InputError",
    "KRange",
    "LimitError",
    "RejectedError",
    "Scan",
    "ScanLimitError",
    "Set",
    "Verified",
    "decide",
    "digest",
    "evaluate",
    "evaluate_term",
    "explain",
    "qe",
    "scan",
    "verify",
]
