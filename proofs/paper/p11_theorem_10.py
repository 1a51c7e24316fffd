"""Theorem 10: dominated vectors whose other coordinates are all negative. There m = L and m2 = L1′."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p04_expectation as expectation
from . import p09_standard_form as standard_form
from . import p10_lemma_9 as lemma_9

claim = partial(Claim, "Theorem 10")

DOMINATED = standard_form.DOMINATED
ONE_SIGNED = "r = 0"
LARGE_L = "L > 3·α - √2"
LONG = [DOMINATED, ONE_SIGNED, LARGE_L]
ALPHA_RANGE = "1/√2 < α ≤ 1"

no_p = claim(
    By.AVERAGING,
    "With no p, P is 0.",
    "E[(P - Z)⁺] = 0 and E[(Z - P - α)⁺] = E[(Z - α)⁺]",
    given=[ONE_SIGNED],
    uses=[standard_form.count, standard_form.decomposition],
    false=Drop(ONE_SIGNED),
)
no_u0 = claim(By.INTEGRATING, "So is U0.", "U0 = 0", given=[ONE_SIGNED], uses=[no_p], false=Drop(ONE_SIGNED))
formula = Claim(
    "Equation (8)",
    By.DEDUCTION,
    "Lemma 9, with no p.",
    "m = L and J = α/2 - L/6 + 2·U1",
    given=[ONE_SIGNED],
    uses=[lemma_9.formula, no_u0, standard_form.count],
    unfold="m",
    false=Drop(ONE_SIGNED),
)
small_l = claim(
    By.DEDUCTION,
    "The first branch: U1 is not needed.",
    "J ≥ α/2 - L/6 ≥ α/2 - (3·α - √2)/6 = √2/6",
    given=[DOMINATED, ONE_SIGNED, "L ≤ 3·α - √2"],
    uses=[formula, lemma_9.signs],
    false=Drop("L ≤ 3·α - √2"),
)
ordering = claim(
    By.DEDUCTION,
    "In the second branch L exceeds α, and α exceeds c1.",
    "0 ≤ c1 ≤ γ < 1/√2 < α < 3·α - √2 < L and α ≤ 1",
    given=[DOMINATED, LARGE_L],
    uses=[standard_form.sizes],
    unfold="γ",
    false=Drop(DOMINATED),
)
c1_drawn = claim(
    By.SAMPLES,
    "Keep only the outcomes that include c1.",
    "E[(Z - α)⁺] ≥ q·E[(c1 + Z′ - α)⁺]",
    basis="conditioning",
    false=Swap("q·", ""),
)
factoring = claim(
    By.ALGEBRA,
    "The positive factor L1′ leaves the positive part.",
    "(c1 + q·L1′ - α)⁺ = L1′·(q - q1)⁺ and L1′·(1 - q1) = L - α",
    given=["m = L", "L > c1"],
    false=Drop("L > c1"),
)
pointwise = claim(
    By.DEDUCTION,
    "Jensen's inequality on what remains.",
    "E[(Z - α)⁺] ≥ q·L1′·(q - q1)⁺",
    given=LONG,
    uses=[
        c1_drawn,
        expectation.jensen.at(Y="c1 + Z′ - α"),
        standard_form.means,
        factoring,
        formula,
        ordering,
    ],
    false=Swap("q·L1′", "2·L1′"),
)
u1_bound = claim(
    By.INTEGRATING,
    "The same, under the integral.",
    "U1 ≥ L1′·∫(q²·(q - q1)⁺, 0, 1)",
    given=LONG,
    uses=[pointwise, no_p],
    false=Swap("L1′", "2·L1′"),
)
support = claim(
    By.INTEGRATING,
    "The integrand vanishes before x, which stands for q1.",
    "∫(q²·(q - x)⁺, 0, 1) = ∫(q²·(q - x), x, 1)",
    given=["0 ≤ x ≤ 1"],
    false=Drop("0 ≤ x ≤ 1"),
)
quartic = claim(
    By.IDENTITY,
    "The integral from x on.",
    "∫(q²·(q - x), x, 1) = 1/4 - x/3 - x⁴/4 + x⁴/3 = (3 - 4·x + x⁴)/12",
    false=Swap("4·x", "3·x"),
)
slope = claim(By.IDENTITY, "The derivative of 3x - x⁴.", "D(3·x - x⁴, x) = 3 - 4·x³", false=Swap("x³", "x²"))
increasing = claim(
    By.ALGEBRA,
    "That function increases up to 3/4.",
    "3 - 4·y³ > 0 and 3·x - x⁴ ≤ 3·y - y⁴",
    given=["0 ≤ x ≤ y", "y ≤ 3/4"],
    steps=[slope],
    false=Drop("y ≤ 3/4"),
)
end_value = claim(By.IDENTITY, "Its value at 3/4.", "3·(3/4) - (3/4)⁴ = 495/256", false=Swap("495", "496"))
below_two = claim(
    By.ALGEBRA,
    "So it stays below 2, which is the inequality wanted.",
    "3·x - x⁴ ≤ 495/256 < 2 and 3 - 4·x + x⁴ ≥ 1 - x",
    given=["0 ≤ x ≤ 3/4"],
    steps=[increasing, end_value],
    false=[Swap("≤ 495", "< 495"), Drop("0 ≤ x ≤ 3/4")],
)
whole_support = claim(
    By.INTEGRATING,
    "For negative x the integrand is never cut off.",
    "∫(q²·(q - x)⁺, 0, 1) = ∫(q²·(q - x), 0, 1)",
    given=["x < 0"],
    false=Drop("x < 0"),
)
negative_x = claim(
    By.ALGEBRA,
    "The integral is then large enough too.",
    "∫(q²·(q - x), 0, 1) = 1/4 - x/3 ≥ (1 - x)/12",
    given=["x < 0"],
    false=Drop("x < 0"),
)
integral_bound = Claim(
    "Equation (9)",
    By.DEDUCTION,
    "The bound on the integral.",
    "∫(q²·(q - x)⁺, 0, 1) ≥ (1 - x)/12",
    given=["x ≤ 3/4"],
    uses=[support, quartic, below_two, whole_support, negative_x],
    false=Drop("x ≤ 3/4"),
)
squares_termwise = claim(
    By.SUMMING,
    "Each c² is at most c1·c.",
    "Σ[(-aj)⁺²] ≤ c1·Σ[(-aj)⁺]",
    uses=[standard_form.coordinates],
    false=SHARP,
)
only_c_left = claim(
    By.SAMPLES,
    "With no p, the c's hold the rest of the norm.",
    "Σ[(-aj)⁺²] = 1 - α²",
    given=[ONE_SIGNED],
    uses=[standard_form.unit],
    basis="definition",
    false=Drop(ONE_SIGNED),
)
squares = claim(
    By.DEDUCTION,
    "So c1 cannot be small.",
    "γ² ≤ c1·L",
    given=[ONE_SIGNED],
    uses=[squares_termwise, only_c_left, standard_form.negatives, standard_form.sizes],
    unfold="γ",
    false=[SHARP, Drop(ONE_SIGNED)],
)
slope_in_c1 = claim(
    By.IDENTITY,
    "The derivative of q1 in c1, here called x.",
    "D((α - x)/(L - x), x) = (α - L)/(L - x)²",
    given=["x < L"],
    false=Swap("α - L", "L - α"),
)
falls_with_c1 = claim(
    By.ALGEBRA,
    "So q1 falls as c1 grows.",
    "(α - y)/(L - y) ≤ (α - x)/(L - x)",
    given=["α < L", "0 ≤ x ≤ y < L"],
    steps=[slope_in_c1],
    false=Drop("α < L"),
)
least_c1 = claim(
    By.IDENTITY,
    "The value of q1 at c1 = γ²/L.",
    "(α - γ²/L)/(L - γ²/L) = q_tilde(L)",
    given=[ALPHA_RANGE, "L > α"],
    false=Swap("q_tilde(L)", "q_tilde(2·L)"),
)
below_q_tilde = claim(
    By.ALGEBRA,
    "So q1 is at most that value.",
    "q1 ≤ q_tilde(L)",
    given=[ALPHA_RANGE, "m = L > α > c1", "γ² ≤ c1·L"],
    steps=[falls_with_c1, least_c1],
    false=[SHARP, Drop("γ² ≤ c1·L")],
)
q_tilde_slope = claim(
    By.IDENTITY,
    "The derivative of q_tilde.",
    "D(q_tilde(x), x) = (-α·x² + 2·γ²·x - α·γ²)/(x² - γ²)²",
    given=[ALPHA_RANGE, "x > γ"],
    false=Swap("2·γ²", "γ²"),
)
discriminant = claim(
    By.IDENTITY,
    "The discriminant of its numerator.",
    "discriminant(-α·x² + 2·γ²·x - α·γ², x) = 4·γ²·(γ² - α²)",
    false=Swap("4·", "2·"),
)
slope_is_negative = claim(
    By.ALGEBRA,
    "Both are negative. In this branch L > 0, so α < 1.",
    "4·γ²·(γ² - α²) < 0 and -α·x² + 2·γ²·x - α·γ² < 0",
    given=[DOMINATED, "α < 1"],
    steps=[q_tilde_slope, discriminant],
    false=Drop(DOMINATED),
)
q_tilde_falls = claim(
    By.ALGEBRA,
    "So q_tilde falls beyond γ.",
    "q_tilde(y) < q_tilde(x)",
    given=[ALPHA_RANGE, "γ < x", "x < y"],
    steps=[slope_is_negative],
    false=Drop("γ < x"),
)
cancelling = claim(
    By.IDENTITY,
    "At the threshold a common factor cancels.",
    "q_tilde(3·α - √2) = (4·α² - √2·α - 1)/(10·α² - 6·√2·α + 1)"
    " = 4·(α - 1/√2)·(α + √2/4)/(10·(α - 1/√2)·(α - √2/10)) = (4·α + √2)/(10·α - √2)",
    given=[ALPHA_RANGE],
    false=Swap("4·α + √2", "4·α - √2"),
)
at_threshold = claim(
    By.ALGEBRA,
    "What is left is at most 3/4, with equality at α = 1/√2.",
    "14·α ≥ 7·√2 and (4·α + √2)/(10·α - √2) ≤ 3/4",
    given=["α ≥ 1/√2"],
    false=Swap("≤ 3/4", "< 3/4"),
)
threshold_value = claim(
    By.DEDUCTION,
    "So q_tilde is at most 3/4 at the threshold.",
    "q_tilde(3·α - √2) ≤ 3/4",
    given=[ALPHA_RANGE],
    uses=[cancelling, at_threshold],
    unfold="γ",
    false=Swap("3/4", "0.749"),
)
beyond_threshold = claim(
    By.DEDUCTION,
    "And so it is at L.",
    "q_tilde(L) ≤ 3/4",
    given=[ALPHA_RANGE, LARGE_L],
    uses=[q_tilde_falls.at(x="3·α - √2", y="L"), threshold_value],
    unfold="γ",
    false=Drop(LARGE_L),
)
Q1_HYPOTHESES = [ALPHA_RANGE, LARGE_L, "m = L", "0 ≤ c1 ≤ γ", "γ² ≤ c1·L"]
q1_by_the_chain = claim(
    By.DEDUCTION,
    "q1 ≤ 3/4, by the paper's chain.",
    "q1 ≤ q_tilde(L) ≤ 3/4",
    given=Q1_HYPOTHESES,
    uses=[below_q_tilde, beyond_threshold],
    unfold="γ",
    false=Swap("3/4", "0.749"),
)
q1_directly = claim(
    By.ALGEBRA,
    "q1 ≤ 3/4 straight from its hypotheses, with none of the calculus.",
    "q1 ≤ 3/4",
    given=Q1_HYPOTHESES,
    false=[Swap("3/4", "0.749"), Drop("γ² ≤ c1·L"), Drop(LARGE_L)],
)
q1_bound = claim(
    By.DEDUCTION,
    "Those hypotheses hold in the second branch.",
    "q1 ≤ 3/4",
    given=LONG,
    uses=[formula, ordering, squares, q1_directly],
    steps=[q1_by_the_chain],
    false=[Swap("3/4", "1/3"), Drop(LARGE_L)],
)
large_l = claim(
    By.DEDUCTION,
    "The second branch: U1 makes up for L.",
    "2·U1 ≥ (L - α)/6 and J ≥ α/3 ≥ √2/6",
    given=LONG,
    uses=[formula, ordering, u1_bound, integral_bound.at(x="q1"), q1_bound, factoring],
    false=Swap("α/3 ≥", "α/2 ≥"),
)
bound = claim(
    By.DEDUCTION,
    "The theorem.",
    "J ≥ √2/6",
    given=[DOMINATED, ONE_SIGNED],
    cases=[small_l, large_l],
    false=Swap("√2/6", "0.27"),
)
