"""Jensen's inequality for x⁺ and |x|, and the other facts about means that the paper uses throughout."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Swap

claim = partial(Claim, "Sections 3 and 4")

positive_part_is_positive = claim(
    By.AVERAGING, "A positive part has a mean of at least 0.", "E[Y⁺] ≥ 0", false=Swap("0", "1/100")
)
positive_part_is_above = claim(
    By.AVERAGING, "Taking the positive part cannot lower the mean.", "E[Y⁺] ≥ E[Y]", false=SHARP
)
jensen = claim(
    By.DEDUCTION,
    "Jensen's inequality for the positive part.",
    "E[Y⁺] ≥ (E[Y])⁺",
    uses=[positive_part_is_positive, positive_part_is_above],
    false=[SHARP, Swap("≥", "=")],
)
abs_is_above = claim(
    By.AVERAGING, "Taking the absolute value cannot lower the mean.", "E|Y| ≥ E[Y]", false=SHARP
)
jensen_for_abs = claim(
    By.DEDUCTION,
    "Jensen's inequality for the absolute value.",
    "E|Y| ≥ abs(E[Y])",
    uses=[abs_is_above, abs_is_above.at(Y="-Y")],
    false=[SHARP, Swap("≥", "=")],
)
abs_by_negative_part = Claim(
    "Lemma 9",
    By.AVERAGING,
    "The absolute value exceeds the value by twice the negative part.",
    "E|Y| = E[Y] + 2·E[(-Y)⁺]",
    false=Swap("2·", ""),
)
positive_part_by_abs = Claim(
    "Lemma 13",
    By.AVERAGING,
    "The positive part lies halfway between value and absolute value.",
    "E[Y⁺] = (E|Y| + E[Y])/2",
    false=Swap("+ E[Y]", "- E[Y]"),
)
