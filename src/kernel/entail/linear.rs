//! Shows that linear constraints have no solution in the natural numbers, by Fourier-Motzkin
//! elimination with rounding. An overflow or a blow-up gives "not shown".

use smallvec::SmallVec;

const MAX_ROWS: usize = 300;

/// The sum of each coefficient times its unknown, plus the constant.
#[derive(Clone, PartialEq)]
pub struct Row {
    pub coefficients: SmallVec<[i64; 14]>,
    pub constant: i64,
}

#[derive(Clone)]
pub struct System {
    /// The least and the greatest value of each unknown.
    ranges: SmallVec<[(i64, Option<i64>); 14]>,
    /// Rows that are zero.
    equations: Vec<Row>,
    /// Rows that are at least zero.
    inequalities: Vec<Row>,
}

/// Why elimination ended early.
enum Stop {
    Infeasible,
    GaveUp,
}

impl System {
    pub fn new(unknowns: usize) -> Self {
        Self { ranges: smallvec::smallvec![(0, None); unknowns], equations: Vec::new(), inequalities: Vec::new() }
    }

    pub fn zero(&self) -> Row {
        Row { coefficients: smallvec::smallvec![0; self.ranges.len()], constant: 0 }
    }

    pub fn bound(&mut self, unknown: usize, least: i64, most: Option<i64>) {
        self.ranges[unknown] = (least, most);
    }

    pub fn add(&mut self, row: Row, is_equation: bool) {
        if is_equation { self.equations.push(row) } else { self.inequalities.push(row) }
    }

    pub fn proves_infeasible(self, fuel: &mut i64) -> bool {
        matches!(self.eliminate(fuel), Err(Stop::Infeasible))
    }

    fn eliminate(mut self, fuel: &mut i64) -> Result<(), Stop> {
        self.apply_ranges();
        while let Some(equation) = self.equations.pop() {
            let divisor = equation.divisor();
            if equation.constant.checked_rem(divisor).unwrap_or(equation.constant) != 0 {
                return Err(Stop::Infeasible);
            }
            let used = (0..self.ranges.len()).filter(|&unknown| equation.coefficients[unknown] != 0);
            let Some(pivot) = used.min_by_key(|&unknown| equation.coefficients[unknown].unsigned_abs()) else {
                continue;
            };
            for row in
                self.equations.iter_mut().chain(&mut self.inequalities).filter(|row| row.coefficients[pivot] != 0)
            {
                *fuel -= 2;
                *row = row.without(pivot, &equation)?;
            }
        }
        let mut rows = Vec::new();
        self.inequalities.into_iter().try_for_each(|row| keep(row, &mut rows))?;
        loop {
            let with_sign =
                |unknown: usize, sign: i64| rows.iter().filter(move |row| row.coefficients[unknown].signum() == sign);
            let counts = (0..self.ranges.len())
                .map(|unknown| (unknown, with_sign(unknown, 1).count(), with_sign(unknown, -1).count()));
            let Some((pivot, ..)) = counts.filter(|(_, up, down)| up + down > 0).min_by_key(|(_, up, down)| up * down)
            else {
                return Ok(());
            };
            let mut next: Vec<Row> = with_sign(pivot, 0).cloned().collect();
            for lower in with_sign(pivot, 1) {
                for upper in with_sign(pivot, -1) {
                    *fuel -= 4 + next.len() as i64 / 4;
                    keep(lower.without(pivot, upper)?, &mut next)?;
                }
            }
            rows = next;
        }
    }

    /// Puts in the value of each fixed unknown, and states the bounds of the others that occur.
    fn apply_ranges(&mut self) {
        for (unknown, (least, most)) in self.ranges.clone().into_iter().enumerate() {
            let mut rows = self.equations.iter_mut().chain(&mut self.inequalities);
            if most == Some(least) {
                rows.for_each(|row| row.constant += least * std::mem::take(&mut row.coefficients[unknown]));
            } else if rows.any(|row| row.coefficients[unknown] != 0) {
                for (sign, limit) in [(1, least)].into_iter().chain(most.map(|most| (-1, most))) {
                    let mut row = Row { constant: -sign * limit, ..self.zero() };
                    row.coefficients[unknown] = sign;
                    self.inequalities.push(row);
                }
            }
        }
    }
}

/// Adds an inequality in lowest terms, unless it says nothing new.
fn keep(mut row: Row, rows: &mut Vec<Row>) -> Result<(), Stop> {
    match row.divisor() {
        0 => return if row.constant < 0 { Err(Stop::Infeasible) } else { Ok(()) },
        1 => {}
        divisor => {
            row.coefficients.iter_mut().for_each(|coefficient| *coefficient /= divisor);
            row.constant = row.constant.div_euclid(divisor);
        }
    }
    match rows.iter_mut().find(|known| known.coefficients == row.coefficients) {
        Some(known) => known.constant = known.constant.min(row.constant),
        None => rows.push(row),
    }
    if rows.len() > MAX_ROWS { Err(Stop::GaveUp) } else { Ok(()) }
}

impl Row {
    fn divisor(&self) -> i64 {
        self.coefficients.iter().fold(0, |mut a, &coefficient| {
            let mut b = coefficient.abs();
            while b != 0 && a != 1 {
                (a, b) = (b, a % b);
            }
            a
        })
    }

    /// A positive multiple of this row plus a multiple of `other`, such that `pivot` cancels.
    /// The second multiple is positive too when their signs at `pivot` differ.
    fn without(&self, pivot: usize, other: &Row) -> Result<Row, Stop> {
        let (own, theirs) = (self.coefficients[pivot], other.coefficients[pivot]);
        let mix = |a: i64, b: i64| {
            let sum = i128::from(theirs.abs()) * i128::from(a) - i128::from(own * theirs.signum()) * i128::from(b);
            // Never the least integer, whose sign cannot be changed.
            i64::try_from(sum).ok().filter(|&sum| sum != i64::MIN).ok_or(Stop::GaveUp)
        };
        let coefficients =
            self.coefficients.iter().zip(&other.coefficients).map(|(&a, &b)| mix(a, b)).collect::<Result<_, _>>()?;
        Ok(Row { coefficients, constant: mix(self.constant, other.constant)? })
    }
}
