//! The weights of the [scores](super::ranking). Do not edit: `make fit-plans` writes this file, by
//! `benches/helpers/fit_plans.py`. It was fitted to the times of the engines on 3,200 questions.

use super::ranking::Weights;

pub const BLOCKS_COEFFICIENT: Weights<11> = Weights {
    name: "BLOCKS_COEFFICIENT",
    by_measure: [
        ("constant", -0.09),
        ("K-theory", 4.43),
        ("length", -0.86),
        ("length in K-theory", -0.99),
        ("blocks", 2.03),
        ("other descents", -3.71),
        ("other spread", 1.43),
        ("shortest block", 0.04),
        ("thickness", 3.38),
        ("lines cut", -1.56),
        ("cells cut", -0.34),
    ],
};

pub const BLOCKS_SUM: Weights<11> = Weights {
    name: "BLOCKS_SUM",
    by_measure: [
        ("constant", -4.18),
        ("K-theory", 12.23),
        ("length", 3.26),
        ("length in K-theory", -2.30),
        ("blocks", -0.30),
        ("other descents", -3.20),
        ("other spread", 0.02),
        ("shortest block", -0.54),
        ("thickness", -1.42),
        ("lines cut", 0.00),
        ("cells cut", 0.00),
    ],
};

pub const BLOCKS_TERMS: Weights<11> = Weights {
    name: "BLOCKS_TERMS",
    by_measure: [
        ("constant", -5.65),
        ("K-theory", 9.98),
        ("length", 0.95),
        ("length in K-theory", -2.00),
        ("blocks", 2.29),
        ("other descents", -3.33),
        ("other spread", 0.30),
        ("shortest block", -0.46),
        ("thickness", 0.87),
        ("lines cut", -0.25),
        ("cells cut", -0.07),
    ],
};

pub const BUCH_COEFFICIENT: Weights<11> = Weights {
    name: "BUCH_COEFFICIENT",
    by_measure: [
        ("constant", 0.74),
        ("conjugated", -0.04),
        ("rows of mu", 0.86),
        ("corners of mu", 0.93),
        ("cells of mu", -0.43),
        ("rows of lambda", 0.66),
        ("corners of lambda", 1.77),
        ("cells of lambda", -2.80),
        ("shapes of lambda", 0.00),
        ("free rows", 0.53),
        ("free columns", 0.97),
    ],
};

pub const BUCH_PRODUCT: Weights<11> = Weights {
    name: "BUCH_PRODUCT",
    by_measure: [
        ("constant", 7.05),
        ("conjugated", 1.26),
        ("rows of mu", 1.14),
        ("corners of mu", -0.59),
        ("cells of mu", 0.03),
        ("rows of lambda", 1.18),
        ("corners of lambda", -1.40),
        ("cells of lambda", -0.80),
        ("shapes of lambda", -0.49),
        ("free rows", -0.58),
        ("free columns", -0.01),
    ],
};

pub const EQUIVARIANT_COEFFICIENT: Weights<9> = Weights {
    name: "EQUIVARIANT_COEFFICIENT",
    by_measure: [
        ("rightness of program", 2.75),
        ("peaks of program", 1.72),
        ("degree of program", 2.51),
        ("length of program", -0.98),
        ("rightness of base", -0.58),
        ("peaks of base", 1.28),
        ("length of base", 0.98),
        ("rightness of top", -2.61),
        ("peaks of top", -1.29),
    ],
};

pub const EQUIVARIANT_PRODUCT: Weights<7> = Weights {
    name: "EQUIVARIANT_PRODUCT",
    by_measure: [
        ("turned", 0.02),
        ("peaks of program", 2.61),
        ("degree of program", 9.67),
        ("rightness of program", -1.31),
        ("length of program", -1.10),
        ("peaks of base", 2.06),
        ("rightness of base", -4.00),
    ],
};

pub const MONK_COEFFICIENT: Weights<9> = Weights {
    name: "MONK_COEFFICIENT",
    by_measure: [
        ("rightness of program", 3.56),
        ("peaks of program", 2.65),
        ("degree of program", -0.67),
        ("length of program", 1.37),
        ("rightness of base", -0.40),
        ("peaks of base", 2.68),
        ("length of base", 2.46),
        ("rightness of top", -5.69),
        ("peaks of top", 0.69),
    ],
};

pub const MONK_PRODUCT: Weights<7> = Weights {
    name: "MONK_PRODUCT",
    by_measure: [
        ("turned", 0.34),
        ("peaks of program", 2.42),
        ("degree of program", 6.03),
        ("rightness of program", -0.37),
        ("length of program", 0.21),
        ("peaks of base", 1.46),
        ("rightness of base", -2.25),
    ],
};

pub const PEELING: Weights<7> = Weights {
    name: "PEELING",
    by_measure: [
        ("rightness", 3.95),
        ("last descent", 0.36),
        ("most lines", -0.84),
        ("fewest lines", 1.81),
        ("lines cut", 2.26),
        ("sorts again", 1.35),
        ("sorts again in K-theory", 0.16),
    ],
};

pub const PEELING_COEFFICIENT: Weights<7> = Weights {
    name: "PEELING_COEFFICIENT",
    by_measure: [
        ("rightness", 5.90),
        ("last descent", 2.32),
        ("most lines", -0.70),
        ("fewest lines", 3.32),
        ("lines cut", -0.76),
        ("sorts again", 0.00),
        ("sorts again in K-theory", 0.00),
    ],
};

pub const ROWS_COEFFICIENT: Weights<11> = Weights {
    name: "ROWS_COEFFICIENT",
    by_measure: [
        ("constant", -0.74),
        ("conjugated", -0.11),
        ("rows of mu", -2.80),
        ("corners of mu", 0.13),
        ("cells of mu", 3.35),
        ("rows of lambda", -0.72),
        ("corners of lambda", -2.84),
        ("cells of lambda", -0.13),
        ("shapes of lambda", 0.00),
        ("free rows", -0.24),
        ("free columns", -1.26),
    ],
};

pub const ROWS_PRODUCT: Weights<11> = Weights {
    name: "ROWS_PRODUCT",
    by_measure: [
        ("constant", -7.05),
        ("conjugated", 1.28),
        ("rows of mu", 2.84),
        ("corners of mu", 0.07),
        ("cells of mu", 0.19),
        ("rows of lambda", 0.01),
        ("corners of lambda", 1.92),
        ("cells of lambda", 0.57),
        ("shapes of lambda", -1.25),
        ("free rows", -0.23),
        ("free columns", 0.82),
    ],
};

pub const SKEW_COEFFICIENT: Weights<3> = Weights {
    name: "SKEW_COEFFICIENT",
    by_measure: [("constant", -3.82), ("spread", 0.94), ("pieces", 1.78)],
};

pub const SKEW_SUM: Weights<3> = Weights {
    name: "SKEW_SUM",
    by_measure: [("constant", -6.21), ("spread", 1.06), ("pieces", 0.84)],
};

pub const SKEW_TERMS: Weights<3> = Weights {
    name: "SKEW_TERMS",
    by_measure: [("constant", -0.73), ("spread", 0.33), ("pieces", -2.08)],
};
