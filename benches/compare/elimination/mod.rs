//! Multivariate resultants beside Macaulay2, and the methods beside one another.

mod heap;

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use eliminant::algebra::{Matrix, Poly, Polynomials, macaulay_matrices};
use eliminant::elimination::product_by_evaluation;
use eliminant::exact::{Algebra, Field, Method, Settings};
use eliminant::ring::{Fp64, Rationals, Ring};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::report::{self, cells, duration, seconds, three_digits};

const PRIME_30: u64 = 1073741789;
/// Minimair used a prime of 32 bits.
const PRIME_32: u64 = 4294967291;
/// Figure 1 of his paper, measured in Maple.
const PAPER: [f64; 14] =
    [0.5, 1.5, 4.0, 7.0, 13.3, 23.4, 33.0, 53.8, 70.2, 107.1, 126.2, 162.2, 191.3, 232.9];

pub fn run() {
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    report::comparison("Resultants of dense forms, one thread");
    let field = Fp64::new(PRIME_30).unwrap();
    let all = [None, Some(Method::Macaulay), Some(Method::Wiedemann)];
    beside_macaulay2(field, &[3, 3, 3, 3], &all, rng);
    for degrees in [&[2, 2, 2][..], &[8, 8, 8], &[2, 2, 2, 2, 2], &[4, 4, 4, 4]] {
        beside_macaulay2(field, degrees, &all[..1], rng);
    }
    beside_macaulay2(Rationals, &[3, 3, 3, 3], &all[..1], rng);
    minimair(rng);
    wiedemann_memory(rng);
    products(rng);
}

fn one_thread() -> Settings<'static> {
    let mut settings = Settings::default();
    settings.threads = 1;
    settings
}

fn monomials(unknowns: usize, degree: u32) -> Vec<Vec<u32>> {
    if unknowns == 1 {
        return vec![vec![degree]];
    }
    let with = |e: u32| {
        monomials(unknowns - 1, degree - e).into_iter().map(move |m| [vec![e], m].concat())
    };
    (0..=degree).flat_map(with).collect()
}

/// Random residues, or over the rationals integers of two digits.
fn random_polynomial<F: Field>(field: F, terms: &[Vec<u32>], rng: &mut impl Rng) -> Poly<F::Elem> {
    let mut coefficient = || match field.characteristic() {
        0 => field.integer((rng.next_u64() % 199) as i64 - 99),
        p => field.integer((rng.next_u64() % p) as i64),
    };
    Polynomials::new(field).polynomial(terms.iter().map(|m| (&m[..], coefficient())))
}

fn beside_macaulay2<F: Field>(
    field: F,
    degrees: &[u32],
    methods: &[Option<Method>],
    rng: &mut impl Rng,
) {
    let (n, p) = (degrees.len(), field.characteristic());
    let forms: Vec<_> =
        degrees.iter().map(|&d| random_polynomial(field, &monomials(n, d), rng)).collect();
    let (unknowns, peer) = ((0..n).collect::<Vec<_>>(), macaulay2(field, &forms));
    for &method in methods {
        let ours = || {
            Algebra::new(field, one_thread())
                .using(method)
                .forms_resultant(&forms, &unknowns)
                .unwrap()
        };
        if let Some((value, ..)) = &peer {
            let found =
                ours().terms().next().map_or("0".into(), |(_, c)| field.lift(c).to_string());
            assert_eq!(&found, value, "degrees {degrees:?}");
        }
        let over = if p == 0 { "over Q".into() } else { format!("modulo {p}") };
        let setting = peer.as_ref().map_or("", |(_, setting, _)| setting);
        report::versus(
            &format!("degrees {degrees:?} {over}, {}", method.map_or("default", Method::name)),
            seconds(|| drop(black_box(ours()))),
            &format!("Macaulay2 Resultants {setting}"),
            peer.as_ref().map(|best| best.2),
        );
    }
}

/// The value, and the name and seconds of the faster algorithm. Each counts with its best run.
fn macaulay2<F: Field>(field: F, forms: &[Poly<F::Elem>]) -> Option<(String, String, f64)> {
    let term = |(m, c): (&[u32], _)| {
        m.iter()
            .enumerate()
            .fold(format!("({})", field.lift(c)), |t, (k, e)| format!("{t}*x_{k}^{e}"))
    };
    let text: Vec<String> =
        forms.iter().map(|f| f.terms().map(term).collect::<Vec<_>>().join("+")).collect();
    let (ring, residue) = match field.characteristic() {
        0 => ("QQ".into(), String::new()),
        p => (format!("ZZ/{p}"), format!("% {p}")),
    };
    let script = format!(
        r#"needsPackage "Resultants"; R = {ring}[x_0..x_{last}]; F = matrix {{{{{forms}}}}};
        for a in {{"Poisson", "Macaulay"}} do (spent := 0; runs := 0;
            while runs < 20 and spent < 1 do (
                t := elapsedTiming resultant(F, Algorithm => a); spent = spent + t#0; runs = runs + 1;
                print(toString(lift(t#1, ZZ) {residue}) | " " | a | " " | toString t#0)));"#,
        last = forms.len() - 1,
        forms = text.join(","),
    );
    let file = tempfile::NamedTempFile::new().ok()?;
    std::fs::write(&file, script).ok()?;
    let output = report::output(Command::new("M2").arg("--script").arg(file.path()))?;
    let run = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [value, name, time] => Some((value.to_owned(), name.to_owned(), time.parse::<f64>().ok()?)),
        _ => None,
    };
    output.lines().filter_map(run).min_by(|a, b| a.2.total_cmp(&b.2))
}

/// The paper's baseline is the quotient of two dense determinants. `Method::Macaulay` keeps the
/// linear form's rows sparse, which is already most of the substitution's gain.
fn minimair(rng: &mut impl Rng) {
    report::table(
        "The u-resultant of two ternary forms at random u, modulo a 32-bit prime",
        &[
            "degree",
            "Minimair",
            "Macaulay, dense",
            "speed-up",
            "the paper's",
            "Macaulay, sparse",
            "speed-up",
        ],
    );
    let (field, settings) = (Fp64::new(PRIME_32).unwrap(), one_thread());
    let (ring, algebra) = (Polynomials::new(field), Algebra::new(field, settings));
    for (degree, paper) in (1..).zip(PAPER) {
        let all = [1, degree, degree].map(|d| random_polynomial(field, &monomials(3, d), rng));
        let u: Vec<_> = all[0].terms().map(|(_, &c)| ring.constant(c)).collect();
        let by =
            |method: Method| algebra.using(method).u_resultant(&all[1..], &[0, 1, 2], &u).unwrap();
        // Only the dense determinants are timed, and not the making of their matrices.
        let (whole, minor) = macaulay_matrices(&field, &all).unwrap();
        let matrices = [whole, minor]
            .map(|m| Matrix::from_fn(m.rows(), m.rows(), |i, j| ring.constant(m[(i, j)])));
        let dense = || {
            let [whole, minor] = matrices.each_ref().map(|m| algebra.det(m).unwrap());
            ring.mul(&whole, &ring.inverse(&minor).unwrap())
        };
        assert!(
            by(Method::Minimair) == dense() && by(Method::Macaulay) == dense(),
            "degree {degree}"
        );
        let [small, sparse] =
            [Method::Minimair, Method::Macaulay].map(|m| seconds(|| drop(black_box(by(m)))));
        let dense = seconds(|| drop(black_box(dense())));
        cells(&[
            degree.to_string(),
            duration(small),
            duration(dense),
            three_digits(dense / small),
            paper.to_string(),
            duration(sparse),
            three_digits(sparse / small),
        ]);
    }
}

/// Each form has the three pure powers and nine more terms, so that the largest takes seconds.
fn wiedemann_memory(rng: &mut impl Rng) {
    report::table(
        "Wiedemann's method on three ternary forms of twelve terms, modulo a 30-bit prime",
        &["degree", "order D", "peak heap", "bytes per row", "the matrix would take", "time"],
    );
    let field = Fp64::new(PRIME_30).unwrap();
    for degree in [6u32, 12, 17, 24, 33, 47] {
        let all = monomials(3, degree);
        let forms = [(); 3].map(|()| {
            let mut terms = vec![vec![degree], vec![0, degree], vec![0, 0, degree]];
            terms.extend((0..9).map(|_| all[rng.next_u64() as usize % all.len()].clone()));
            random_polynomial(field, &terms, rng)
        });
        let algebra = Algebra::new(field, one_thread());
        let by = |method| algebra.using(method).forms_resultant(&forms, &[0, 1, 2]).unwrap();
        let start = Instant::now();
        let (value, bytes) = heap::peak(|| by(Some(Method::Wiedemann)));
        let time = start.elapsed().as_secs_f64();
        assert_eq!(value, by(None), "degree {degree}");
        let order = f64::from(3 * degree * (3 * degree - 1) / 2);
        cells(&[
            degree.to_string(),
            order.to_string(),
            format!("{} kB", three_digits(bytes as f64 / 1e3)),
            three_digits(bytes as f64 / order),
            format!("{} kB", three_digits(8.0 * order * order / 1e3)),
            duration(time),
        ]);
    }
}

fn products(rng: &mut impl Rng) {
    report::table(
        "The product of two dense polynomials modulo a 30-bit prime",
        &[
            "unknowns",
            "degree",
            "terms of a factor",
            "term by term",
            "by evaluation",
            "times faster",
        ],
    );
    let field = Fp64::new(PRIME_30).unwrap();
    for (unknowns, degree) in
        [(1, 1000), (1, 10000), (2, 40), (2, 80), (2, 150), (3, 20), (3, 40), (4, 16)]
    {
        let terms: Vec<_> =
            monomials(unknowns + 1, degree).iter().map(|m| m[1..].to_vec()).collect();
        let [f, g] = [(); 2].map(|()| random_polynomial(field, &terms, rng));
        let (mut plain, mut evaluated) = Default::default();
        let slow = seconds(|| plain = Polynomials::new(field).mul(&f, &g));
        let fast =
            seconds(|| evaluated = product_by_evaluation(field, &f, &g, &one_thread()).unwrap());
        assert!(plain == evaluated, "{unknowns} unknowns, degree {degree}");
        let sizes = [unknowns, degree as usize, terms.len()].map(|size| size.to_string());
        cells(&[sizes, [duration(slow), duration(fast), three_digits(slow / fast)]].concat());
    }
}
