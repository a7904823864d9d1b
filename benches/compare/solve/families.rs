//! The standard families of benchmark systems.

/// The unknowns and the polynomials of the member of this size.
pub type Family = fn(usize) -> (Vec<String>, Vec<String>);

fn unknowns(count: usize) -> Vec<String> {
    (0..count).map(|k| format!("x{k}")).collect()
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.collect::<Vec<_>>().join(" + ")
}

/// 2^n solutions in n + 1 unknowns.
pub fn katsura(n: usize) -> (Vec<String>, Vec<String>) {
    let (last, x) = (n as i32, |k: i32| format!("x{}", k.abs()));
    let quadric = |m: i32| {
        format!("{} - x{m}", sum((m - last..=last).map(|l| format!("{}*{}", x(l), x(m - l)))))
    };
    let linear = sum((-last..=last).map(x)) + " - 1";
    (unknowns(n + 1), [linear].into_iter().chain((0..last).map(quadric)).collect())
}

/// The cyclic n-roots.
pub fn cyclic(n: usize) -> (Vec<String>, Vec<String>) {
    let x = unknowns(n);
    let run = |start: usize, length: usize| [&x[..], &x].concat()[start..start + length].join("*");
    let sums = (1..n).map(|length| sum((0..n).map(|start| run(start, length))));
    (x.clone(), sums.chain([run(0, n) + " - 1"]).collect())
}

/// Morgan's economic model, with 2^(n - 2) solutions.
pub fn eco(n: usize) -> (Vec<String>, Vec<String>) {
    let last = n - 1;
    let cubic = |k: usize| {
        let products = (k..last).map(|j| format!("x{}*x{j}*x{last}", j - k));
        format!("{} - {k}", sum(products.chain([format!("x{}*x{last}", k - 1)])))
    };
    (unknowns(n), (1..n).map(cubic).chain([unknowns(last).join(" + ") + " + 1"]).collect())
}

/// Noonburg's neural network, with 3^n - 2n solutions.
pub fn noon(n: usize) -> (Vec<String>, Vec<String>) {
    let cubic = |k: usize| {
        let others = (0..n).filter(|&j| j != k).map(|j| format!("10*x{k}*x{j}^2"));
        format!("{} - 11*x{k} + 10", sum(others))
    };
    (unknowns(n), (0..n).map(cubic).collect())
}
