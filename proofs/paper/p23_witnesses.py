"""A rational unit vector in each branch of Theorem 14, which meets the branch's own hypotheses."""

from functools import partial

from ..machinery.claim import By, Claim, Swap
from ..machinery.pools import WITNESSES
from . import p07_corollary_7 as corollary_7
from . import p11_theorem_10 as theorem_10
from . import p12_corollary_11 as corollary_11
from . import p13_section_4 as section_4
from . import p16_large_p1 as large_p1
from . import p17_case_1 as case_1
from . import p19_case_2 as case_2
from . import p20_case_3 as case_3

claim = partial(Claim, "Theorem 14")


def _witness(name: str, branch: Claim, *also: str) -> Claim:
    conditions = " and ".join(dict.fromkeys([*also, *branch.given, "J > √2/6"]))
    return claim(
        By.EXAMPLE,
        f"The branch '{name}' is not empty.",
        conditions,
        on=[WITNESSES[name]],
        false=Swap("J >", "J ≤"),
    )


not_dominated = _witness("not dominated", corollary_7.bound)
one_signed_small_l = _witness("one-signed, small L", theorem_10.small_l)
one_signed_large_l = _witness("one-signed, large L", theorem_10.large_l)
large_alpha = _witness("large α", corollary_11.large_alpha, "r ≥ 1")
small_m = _witness("small m", section_4.small_m, *section_4.RESIDUAL)
large_m = _witness("large m", corollary_11.large_m, *section_4.STANDING)
large_first_p = _witness("large p1", large_p1.bound)
first_case = _witness("case 1", case_1.bound)
second_case = _witness("case 2", case_2.bound)
third_case_by_p1 = _witness("case 3, by p1", case_3.bound, "p1 > γc/√2 ≥ c2")
third_case_by_c2 = _witness("case 3, by c2", case_3.bound, "c2 > γc/√2 ≥ p1")
