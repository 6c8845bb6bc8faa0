//! Symmetric positive-definite systems whose rows are short, so that the cost grows in step with the levels.
//!
//! Dense Cholesky would take a minute on 2,000 levels, and nalgebra has no partial inverse.

/// The lower triangle, each row from its first non-zero to the diagonal.
#[derive(Clone)]
pub(super) struct Skyline {
    rows: Vec<Vec<f64>>,
}

impl Skyline {
    pub(super) fn zeros(size: usize) -> Self {
        Self { rows: vec![vec![0.0]; size] }
    }

    fn first(&self, row: usize) -> usize {
        row + 1 - self.rows[row].len()
    }

    /// Zero outside the skyline.
    pub(super) fn get(&self, a: usize, b: usize) -> f64 {
        let (row, column) = (a.max(b), a.min(b));
        column.checked_sub(self.first(row)).map_or(0.0, |place| self.rows[row][place])
    }

    /// Adds `weight * v v'` for a sparse vector `v` in rising order of place.
    pub(super) fn add_outer(&mut self, vector: &[(usize, f64)], weight: f64) {
        for (count, &(row, value)) in vector.iter().enumerate() {
            let missing = self.first(row).saturating_sub(vector[0].0);
            if missing > 0 {
                self.rows[row].splice(0..0, std::iter::repeat_n(0.0, missing));
            }
            let first = self.first(row);
            vector[..=count]
                .iter()
                .for_each(|&(column, other)| self.rows[row][column - first] += weight * value * other);
        }
    }

    /// `v' A v` for a sparse vector whose pairs all lie in the skyline.
    pub(super) fn quadratic(&self, vector: &[(usize, f64)]) -> f64 {
        vector.iter().map(|&(i, a)| vector.iter().map(|&(j, b)| a * b * self.get(i, j)).sum::<f64>()).sum()
    }

    /// The Cholesky factor. `None` unless the matrix is positive definite.
    pub(super) fn factor(mut self) -> Option<Cholesky> {
        for row in 0..self.rows.len() {
            let first = self.first(row);
            for column in first..=row {
                let from = first.max(self.first(column));
                let (own, other) =
                    (&self.rows[row][from - first..column - first], &self.rows[column][from - self.first(column)..]);
                let rest = self.rows[row][column - first] - own.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
                if column == row && !(rest > 0.0 && rest.is_finite()) {
                    return None;
                }
                self.rows[row][column - first] =
                    if column == row { rest.sqrt() } else { rest / self.get(column, column) };
            }
        }
        Some(Cholesky(self))
    }
}

pub(super) struct Cholesky(Skyline);

impl Cholesky {
    pub(super) fn solve(&self, mut values: Vec<f64>) -> Vec<f64> {
        let factor = &self.0;
        for (row, entries) in factor.rows.iter().enumerate() {
            let known: f64 = entries.iter().zip(&values[factor.first(row)..row]).map(|(a, b)| a * b).sum();
            values[row] = (values[row] - known) / factor.get(row, row);
        }
        for (row, entries) in factor.rows.iter().enumerate().rev() {
            values[row] /= factor.get(row, row);
            let solved = values[row];
            values[factor.first(row)..row].iter_mut().zip(entries).for_each(|(value, entry)| *value -= entry * solved);
        }
        values
    }

    /// The entries of the inverse that lie in the skyline, by Takahashi's recurrence.
    pub(super) fn partial_inverse(&self) -> Skyline {
        let factor = &self.0;
        let mut columns: Vec<Vec<(usize, f64)>> = vec![Vec::new(); factor.rows.len()];
        for row in 0..factor.rows.len() {
            (factor.first(row)..row).for_each(|j| columns[j].push((row, factor.get(row, j) / factor.get(j, j))));
        }
        let mut inverse = factor.clone();
        for (j, below) in columns.iter().enumerate().rev() {
            for row in below.iter().map(|&(row, _)| row).chain([j]) {
                let own = if row == j { factor.get(j, j).powi(-2) } else { 0.0 };
                let value = own - below.iter().map(|&(k, ratio)| ratio * inverse.get(row, k)).sum::<f64>();
                inverse.rows[row][j - factor.first(row)] = value;
            }
        }
        inverse
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use shearline_testkit::assert_near;

    /// The second-difference matrix of size n has the inverse `(i + 1) (n - j) / (n + 1)` for `i <= j`.
    #[test]
    fn matches_the_closed_form_inverse_of_second_differences() {
        let size = 9;
        let mut matrix = Skyline::zeros(size);
        (1..size).for_each(|i| matrix.add_outer(&[(i - 1, -1.0), (i, 1.0)], 1.0));
        [0, size - 1].into_iter().for_each(|end| matrix.add_outer(&[(end, 1.0)], 1.0));
        matrix.add_outer(&[(0, 1.0), (size - 1, 1.0)], 0.0);
        let exact = |i: usize, j: usize| ((i.min(j) + 1) * (size - i.max(j))) as f64 / (size + 1) as f64;

        let factor = matrix.factor().unwrap();
        let column = factor.solve((0..size).map(|i| f64::from(i == 3)).collect());
        let inverse = factor.partial_inverse();
        for (i, &solved) in column.iter().enumerate() {
            assert_near(solved, exact(i, 3), 1e-12);
            for j in [i, i.saturating_sub(1), size - 1] {
                assert_near(inverse.get(i, j), exact(i, j), 1e-12);
            }
        }
    }
}
