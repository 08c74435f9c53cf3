//! The weights of the [scores](super::ranking). Do not edit: `make fit-plans` writes this file, by
//! `benches/helpers/fit_plans.py`. It was fitted to the times of the engines on 6,400 questions.

use super::ranking::WeightTable;

pub const BLOCKS_COEFFICIENT: WeightTable<11> = WeightTable {
    name: "BLOCKS_COEFFICIENT",
    by_measure: [
        ("constant", -2.32),
        ("K-theory", 7.22),
        ("length", -0.15),
        ("length in K-theory", -1.50),
        ("blocks", 1.77),
        ("other descents", -3.21),
        ("other spread", 0.64),
        ("shortest block", -0.49),
        ("thickness", 2.22),
        ("lines cut", -0.82),
        ("cells cut", -0.04),
    ],
};

pub const BLOCKS_SUM: WeightTable<11> = WeightTable {
    name: "BLOCKS_SUM",
    by_measure: [
        ("constant", -6.82),
        ("K-theory", 12.29),
        ("length", 2.96),
        ("length in K-theory", -2.28),
        ("blocks", 0.42),
        ("other descents", -2.65),
        ("other spread", 0.06),
        ("shortest block", -0.56),
        ("thickness", -0.67),
        ("lines cut", 0.00),
        ("cells cut", 0.00),
    ],
};

pub const BLOCKS_TERMS: WeightTable<11> = WeightTable {
    name: "BLOCKS_TERMS",
    by_measure: [
        ("constant", -7.77),
        ("K-theory", 11.36),
        ("length", 1.58),
        ("length in K-theory", -2.23),
        ("blocks", 2.83),
        ("other descents", -3.29),
        ("other spread", 0.35),
        ("shortest block", -0.62),
        ("thickness", 0.32),
        ("lines cut", -0.31),
        ("cells cut", -0.01),
    ],
};

pub const BUCH_COEFFICIENT: WeightTable<13> = WeightTable {
    name: "BUCH_COEFFICIENT",
    by_measure: [
        ("constant", 4.71),
        ("conjugated", -0.31),
        ("rows of mu", 1.37),
        ("corners of mu", -0.68),
        ("cells of mu", -1.39),
        ("rows of lambda", 1.01),
        ("corners of lambda", -0.92),
        ("corners of both", 0.77),
        ("rows of mu by corners", 0.27),
        ("cells of lambda", -1.96),
        ("shapes of lambda", 0.00),
        ("free rows", 0.71),
        ("free columns", 1.04),
    ],
};

pub const BUCH_PRODUCT: WeightTable<13> = WeightTable {
    name: "BUCH_PRODUCT",
    by_measure: [
        ("constant", 11.73),
        ("conjugated", 1.12),
        ("rows of mu", 2.26),
        ("corners of mu", -4.43),
        ("cells of mu", -0.19),
        ("rows of lambda", 1.22),
        ("corners of lambda", -3.77),
        ("corners of both", 2.34),
        ("rows of mu by corners", -0.70),
        ("cells of lambda", -0.67),
        ("shapes of lambda", -0.43),
        ("free rows", -0.56),
        ("free columns", -0.08),
    ],
};

pub const EQUIVARIANT_COEFFICIENT: WeightTable<9> = WeightTable {
    name: "EQUIVARIANT_COEFFICIENT",
    by_measure: [
        ("rightness of program", 1.98),
        ("peaks of program", 1.50),
        ("degree of program", 2.61),
        ("length of program", -0.80),
        ("rightness of base", -1.25),
        ("peaks of base", 1.15),
        ("length of base", 0.80),
        ("rightness of top", -0.75),
        ("peaks of top", -1.18),
    ],
};

pub const EQUIVARIANT_PRODUCT: WeightTable<7> = WeightTable {
    name: "EQUIVARIANT_PRODUCT",
    by_measure: [
        ("turned", 0.12),
        ("peaks of program", 2.96),
        ("degree of program", 7.25),
        ("rightness of program", -1.94),
        ("length of program", -0.23),
        ("peaks of base", 2.48),
        ("rightness of base", -3.58),
    ],
};

pub const MONK_COEFFICIENT: WeightTable<9> = WeightTable {
    name: "MONK_COEFFICIENT",
    by_measure: [
        ("rightness of program", 3.18),
        ("peaks of program", 1.67),
        ("degree of program", 0.12),
        ("length of program", 0.54),
        ("rightness of base", -0.29),
        ("peaks of base", 1.59),
        ("length of base", 1.54),
        ("rightness of top", -3.67),
        ("peaks of top", 0.55),
    ],
};

pub const MONK_PRODUCT: WeightTable<7> = WeightTable {
    name: "MONK_PRODUCT",
    by_measure: [
        ("turned", 0.42),
        ("peaks of program", 2.26),
        ("degree of program", 5.70),
        ("rightness of program", -0.52),
        ("length of program", -0.04),
        ("peaks of base", 1.82),
        ("rightness of base", -2.42),
    ],
};

pub const PEELING: WeightTable<7> = WeightTable {
    name: "PEELING",
    by_measure: [
        ("rightness", 3.42),
        ("last descent", 0.82),
        ("most lines", -0.67),
        ("fewest lines", 1.80),
        ("lines cut", 2.63),
        ("sorts again", 1.25),
        ("sorts again in K-theory", 0.11),
    ],
};

pub const PEELING_COEFFICIENT: WeightTable<7> = WeightTable {
    name: "PEELING_COEFFICIENT",
    by_measure: [
        ("rightness", 4.46),
        ("last descent", 1.47),
        ("most lines", 1.48),
        ("fewest lines", 1.89),
        ("lines cut", -0.85),
        ("sorts again", 0.00),
        ("sorts again in K-theory", 0.00),
    ],
};

pub const ROWS_COEFFICIENT: WeightTable<13> = WeightTable {
    name: "ROWS_COEFFICIENT",
    by_measure: [
        ("constant", -4.71),
        ("conjugated", -0.30),
        ("rows of mu", -1.49),
        ("corners of mu", 1.83),
        ("cells of mu", 3.34),
        ("rows of lambda", -0.96),
        ("corners of lambda", -0.23),
        ("corners of both", -0.77),
        ("rows of mu by corners", -0.53),
        ("cells of lambda", 0.01),
        ("shapes of lambda", 0.00),
        ("free rows", -0.42),
        ("free columns", -1.33),
    ],
};

pub const ROWS_PRODUCT: WeightTable<13> = WeightTable {
    name: "ROWS_PRODUCT",
    by_measure: [
        ("constant", -11.73),
        ("conjugated", 1.59),
        ("rows of mu", 2.45),
        ("corners of mu", 3.56),
        ("cells of mu", 0.30),
        ("rows of lambda", -0.17),
        ("corners of lambda", 4.65),
        ("corners of both", -2.34),
        ("rows of mu by corners", 0.47),
        ("cells of lambda", 0.56),
        ("shapes of lambda", -1.09),
        ("free rows", -0.20),
        ("free columns", 0.84),
    ],
};

pub const SKEW_COEFFICIENT: WeightTable<3> = WeightTable {
    name: "SKEW_COEFFICIENT",
    by_measure: [("constant", -5.10), ("spread", 1.26), ("pieces", -0.30)],
};

pub const SKEW_SUM: WeightTable<3> = WeightTable {
    name: "SKEW_SUM",
    by_measure: [("constant", -6.40), ("spread", 1.24), ("pieces", -0.39)],
};

pub const SKEW_TERMS: WeightTable<3> = WeightTable {
    name: "SKEW_TERMS",
    by_measure: [("constant", -3.32), ("spread", 0.62), ("pieces", -1.66)],
};
