//! Textbook modular arithmetic that shares no code with the crate.

pub fn mul(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

pub fn add(a: u64, b: u64, p: u64) -> u64 {
    ((u128::from(a) + u128::from(b)) % u128::from(p)) as u64
}

pub fn sub(a: u64, b: u64, p: u64) -> u64 {
    add(a, p - b % p, p)
}

pub fn pow(base: u64, exponent: u64, p: u64) -> u64 {
    (0..64)
        .rev()
        .fold(1, |x, bit| mul(mul(x, x, p), if exponent >> bit & 1 == 1 { base } else { 1 }, p))
}

pub fn horner(coefficients: &[u64], x: u64, p: u64) -> u64 {
    coefficients.iter().rev().fold(0, |value, &c| add(mul(value, x, p), c, p))
}

/// The rank, and the determinant if the matrix is square.
pub fn eliminate(mut rows: Vec<Vec<u64>>, p: u64) -> (u64, u64) {
    let (mut rank, mut det) = (0, 1);
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(pivot) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else {
            det = 0;
            continue;
        };
        rows.swap(rank, pivot);
        let top = rows[rank].clone();
        det = mul(if pivot == rank { det } else { sub(0, det, p) }, top[column], p);
        let inverse = pow(top[column], p - 2, p);
        rank += 1;
        for row in &mut rows[rank..] {
            let factor = mul(row[column], inverse, p);
            row.iter_mut().zip(&top).for_each(|(x, &y)| *x = sub(*x, mul(factor, y, p), p));
        }
    }
    (rank as u64, det)
}

pub fn matrix(entries: &[u64], columns: usize) -> Vec<Vec<u64>> {
    entries.chunks(columns).map(<[u64]>::to_vec).collect()
}

pub fn sylvester(f: &[u64], g: &[u64]) -> Vec<Vec<u64>> {
    let shifts = |f: &[u64], count: usize| -> Vec<Vec<u64>> {
        let descending: Vec<u64> = f.iter().rev().copied().collect();
        (0..count)
            .map(|k| [&vec![0; k][..], &descending, &vec![0; count - 1 - k]].concat())
            .collect()
    };
    [shifts(f, g.len() - 1), shifts(g, f.len() - 1)].concat()
}
